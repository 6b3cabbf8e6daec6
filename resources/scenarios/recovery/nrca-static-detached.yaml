title: Packets for a static address while the phone is off
source: TS 23.060 9.2.2.2
summary: >
  The first packet finds the phone detached. The GGSN sets its own flag, so that the next ones cost the HLR nothing.
  The attach clears the flag, and a later packet wakes the phone as usual.
include: [networks/gprs-with-ggsn]
parameters:
  address: {default: 10.1.0.1, help: The user's static address}
subscribers:
  user: {start: attached, static_address: $address}
timeline:
  - {at: 1s,   ue: power-off}
  - {at: 10s,  as: push-to-address, text: $text}
  - {at: 2min, as: push-to-address, text: $text}
  - {at: 5min, ue: power-on}
  - {at: 6min, as: push-to-address, text: $text}
phases:
  - {at: 1s,   name: The phone is switched off}
  - {at: 10s,  name: The first push}
  - {at: 2min, name: The second push}
  - {at: 5min, name: The phone is back}
  - {at: 6min, name: The third push}

expect:
  pushes: {delivered: 1}
  agreement: true
  messages:
    - {from: ggsn, to: sgsn, message: PDU Notification Request, fields: {gtp.user_ipv4: $address}}
    - {from: sgsn, to: ggsn, message: PDU Notification Response, fields: {gtp.cause: 195}}
    - {from: ggsn, to: hlr, message: Failure Report, count: 1}
    - {from: hlr, to: ggsn, message: Note MS GPRS Present}
    - {from: ue, message: Activate PDP Context Request}
lesson:
  - message: WSP Push
    occurrence: 1
    clause: TS 23.060 9.2.2.2.1
    text: The packet is for an address that has no context. The GGSN holds it and looks for the owner.
  - message: WSP Push
    occurrence: 2
    clause: TS 23.060 9.2.2.2.2
    text: The GGSN's MNRG flag is set, so this packet is refused without a word to the HLR or the SGSN.
  - message: WSP Push
    clause: TS 23.060 9.2.2.2.1
    text: The flag is clear again, and this packet has a context opened for it.
  - message: PDU Notification Response
    occurrence: 1
    outcome: refusal
    clause: TS 23.060 9.2.2.2.2
    text: The SGSN knows that the phone has detached, and sets its own flag so as to tell the HLR of the next attach.
  - message: Failure Report
    clause: TS 23.060 9.2.2.2.2; TS 29.002 13.2
    text: The HLR sets its flag too, and lists this GGSN among those to tell.
  - message: Failure Report Ack
    clause: TS 29.002 13.2
    text: Three flags are now set, and the wait costs no signalling.
  - message: Note MS GPRS Present
    clause: TS 29.002 13.3
    text: The phone has attached. The GGSN clears its flag, but the packets that it refused are gone.
  - message: Note MS GPRS Present Ack
    clause: TS 29.002 13.3
    text: The HLR can take this GGSN off the list.
  - message: Destination Unreachable
    clause: TS 23.060 9.2.2.2.2; RFC 792
    text: The GGSN does not keep a packet for a phone that is off. This is all that the server hears of it.
