title: Waiting for a phone that is off
source: TR 23.974 7.2.6
summary: >
  The phone has been switched off, so the request for a connection fails. The server asks to be told when the user is
  back. The MNRG flags in the SGSN and the HLR turn the next attach into that news, and the push goes through.
include: [networks/gprs-with-proxy]

nodes:
  as:   {wait_for_user: on}
  ggsn: {accounting: proxy}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,   ue: power-off}
  - {at: 10s,  as: connect-and-push, text: $text}
  - {at: 5min, ue: power-on}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ggsn, to: proxy, message: Accounting-Request (Failed)}
    - {from: ggsn, to: hlr, message: Failure Report}
    - {from: sgsn, to: hlr, message: Ready for SM}
    - {from: hlr, to: ggsn, message: Note MS GPRS Present}
    - {from: proxy, to: as, message: Availability Notification}
    - {from: as, message: WSP Push, count: 1}

lesson:
  - message: PDU Notification Response
    occurrence: 1
    clause: TR 23.974 7.2.6 step 6
    text: >
      The SGSN still has the user's MM context and knows that the phone has detached, so it does not page. It sets its
      MNRG flag (mobile not reachable for GPRS), which will make it tell the HLR when the phone is next heard.
  - message: Accounting-Request (Failed)
    clause: TR 23.974 7.2.6 step 8
    text: The Update message again, this time to say that no address can be had.
  - message: Connection Response
    occurrence: 1
    clause: TR 23.974 7.2.6 step 9
    text: The request has failed. The server could try again every few minutes, but each try would cost an HLR query.
  - message: Subscribe Request
    clause: TR 23.974 7.2.6 step 10
    text: Instead of polling, the server keeps the push and asks to be told when the user can be reached.
  - message: Subscribe for Notification
    clause: TR 23.974 7.2.6 step 12
    text: The proxy passes the wish on under the user's IMSI, since only the GGSN can talk to the HLR.
  - message: Subscribe for Notification Response
    clause: TR 23.974 7.2.6 step 12
    text: The GGSN has noted who is waiting.
  - message: Subscribe Response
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
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: The proxy has the news, so the GGSN stops repeating it.
  - message: Availability Notification
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: The server hears that the user is back, and starts again with a Connection Request.
  - message: 204 No Content
    clause: TR 23.974 7.2.6, figure 7.2.9 step 4
    text: The server has the news, which ends its subscription.
