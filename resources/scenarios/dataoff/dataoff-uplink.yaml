title: The phone holds back what is not exempt
source: Data Off study 6.3.1, 6.4.1, 6.5.1.1
summary: >
  The network gates only the downlink. The uplink is the phone's job, by the management object that its operator has
  given it. One fetch goes and another does not, a SIP message stays in the phone, and a video call becomes a voice call.
include: [networks/lte-with-ims]

nodes:
  pgw: {exempt_servers: [as]}
  ue:  {exempt_servers: [as]}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 2s,  ue: data-off}
  - {at: 3s,  as: push-to-address, text: $text}
  - {at: 4s,  ue: fetch, from: as}
  - {at: 7s,  ue: send-message, to: caller, text: I am on my way}
  - {at: 8s,  ue: call, to: caller, video: on, duration: 100ms}
  - {at: 10s, ue: fetch, from: as2}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 2s,  name: Data is switched off}
  - {at: 3s,  name: The push}
  - {at: 4s,  name: The user asks for a page}
  - {at: 7s,  name: The phone sends a message}
  - {at: 8s,  name: The call}
  - {at: 10s, name: The user asks for a page}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: ue, message: Tracking Area Update Request}
    - {from: ue, message: HTTP GET, count: 1}
    - {from: as, message: HTTP 200 OK}
    - {from: ue, message: MESSAGE, never: true}
    - {from: ue, message: INVITE, count: 1, fields: {sdp.media.media: audio}}
    - {from: ue, message: INVITE, fields: {sdp.media.media: video}, never: true}
    - {from: ue, message: BYE}

lesson:
  - message: HTTP GET
    clause: Data Off study 6.3.1
    text: >
      For a service that does not use SIP, the management object gives an APN and a filter. This server is in it. The
      last fetch is for one that is not, so not even its TCP SYN leaves the phone, however often TCP tries.
  - message: HTTP 200 OK
    clause: Data Off study 6.4.1
    text: The answer must pass the P-GW's gates. So the operator has to keep the phone's list and the network's alike.
  - message: INVITE
    from: ue
    clause: Data Off study 6.5.1.1
    text: >
      SIP services are exempt by name, and only voice is. The user's message was never sent. The user has asked for video
      here, but the offer has only an audio line.
