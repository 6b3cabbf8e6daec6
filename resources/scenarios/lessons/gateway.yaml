lesson:
  - message: PAP Cancel
    clause: WAP-247 Push Access Protocol
    text: The server withdraws a push. That works only for recipients for whom it has not yet left the proxy.
  - message: PAP Cancel Response
    outcome: success
    clause: WAP-247 Push Access Protocol
    text: There is a code for each recipient. 1000 means cancelled, and 2008 that it was too late.
  - message: PAP Status Query
    clause: WAP-247 Push Access Protocol
    text: The server need not wait for a result notification. It can ask at any time how a push stands.
  - message: PAP Status Query Response
    outcome: success
    clause: WAP-247 Push Access Protocol
    text: Each recipient has a state. "Pending" covers all from a place in the queue to a wait at the SMS centre.
  - message: PAP Capabilities Query
    clause: TR 23.974 7.7.5
    text: A server that knows what the phone takes can choose the content itself, instead of leaving it to be adapted.
  - message: PAP Capabilities Query Response
    outcome: success
    clause: TR 23.974 7.7.5
    text: The phone's CC/PP profile comes as a second part. The user's filter is left out of it.
  - message: Service Change
    clause: TR 23.974 7.5.4
    text: >
      The user changes a subscription on-line. No password is needed: the GGSN lets a phone send only from its own
      address, and the proxy knows whose address that is.
  - message: Service Change Response
    outcome: success
    clause: TR 23.974 7.5.2
    text: The subscriber management database has the change. The proxy looks there before every delivery.
