title: A push session through IMS
source: TR 23.974 7.6.1, 7.6.9
summary: >
  The phone keeps one context for SIP, on which it registers. An INVITE from the push proxy asks for a streaming bearer,
  so the phone opens a second primary context, answers with that context's address, and closes it after the BYE.
include: [networks/ims]

parameters:
  bandwidth: {default: 128, help: The kbit/s that the offer asks for}

nodes:
  proxy: {session_class: streaming, session_bandwidth: $bandwidth}
subscribers:
  user: {over_the_air: sip-invite, data_apn: media}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 10s, as: push, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 10s, name: The push}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: cscf, message: 401 Unauthorized}
    - {from: ue, message: REGISTER}
    - {from: proxy, to: cscf, message: INVITE, fields: {sdp.media.port: 9201, sdp.media.format: wsp}}
    - {from: ue, message: Activate PDP Context Request, fields: {gsm_a.gm.sm.apn: media, gsm_a.gm.sm.qos.traffic_cls: 2}}
    - {from: ue, message: 200 OK}
    - {from: proxy, message: ACK}
    - {from: proxy, message: WSP ConfirmedPush}
    - {from: proxy, message: BYE}
    - {from: ue, message: Deactivate PDP Context Request}

lesson:
  - message: Activate PDP Context Request
    occurrence: 1
    clause: TR 23.974 7.6.1 step 1
    text: This context is for signalling. It stays up, because the phone can be invited only while it has an address.
  - message: Activate PDP Context Request
    clause: TR 23.974 7.6.1 step 6, 7.6.9
    text: >
      The offer's bandwidth and traffic class become the QoS of a new context. It is a primary one, on the user's
      second APN, so it gets an address of its own. The INVITE waits for its answer meanwhile.
  - message: 200 OK
    from: ue
    occurrence: 1
    clause: TR 23.974 7.6.5.2
    text: The answer travels on the signalling context, but the address in its SDP is that of the data context.
  - message: Deactivate PDP Context Request
    clause: TR 23.974 7.6.1 step 7
    text: The costly bearer lasts only as long as the session. The signalling context and the registration remain.
