lesson:
  - message: Subscribe Request
    clause: TR 23.974 7.2.6 step 10
    text: Instead of polling, the server keeps the push and asks to be told when the user can be reached.
  - message: Subscribe for Notification
    clause: TR 23.974 7.2.6 step 12
    text: The proxy passes the wish on under the user's IMSI, since only the GGSN can talk to the HLR.
  - message: Subscribe for Notification Response
    outcome: success
    clause: TR 23.974 7.2.6 step 12
    text: The GGSN has noted who is waiting.
  - message: Subscribe Response
    outcome: success
    clause: TR 23.974 7.2.6 step 10
    text: The network is watching for the user, so the server has nothing to do but wait.
  - message: Failure Report
    clause: TR 23.974 7.2.6 step 13; TS 29.002 13.2
    text: The HLR is asked to set its own MNRG flag, and to put this GGSN on the list of those to tell.
  - message: Failure Report Ack
    clause: TS 29.002 13.2
    text: The chain is now armed from the SGSN to the server, and the wait costs no signalling however long it lasts.
  - message: Note MS GPRS Present
    clause: TR 23.974 7.2.6, figure 7.2.9 step 3; TS 29.002 13.3
    text: The HLR tells each GGSN on the user's list that the phone is back.
  - message: Note MS GPRS Present Ack
    clause: TS 29.002 13.3
    text: The HLR can take this GGSN off the list.
  - message: Notification (UE Available)
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: >
      The GGSN passes the news to the proxy. There is still no context: the user is only known to be attached.
  - message: Notification (UE Available) Response
    outcome: success
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: The proxy has the news, so the GGSN stops repeating it.
  - message: Availability Notification
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: The server hears that the user is back, and starts again with a Connection Request.
  - message: 204 No Content
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: The server has the news, which ends its subscription.
