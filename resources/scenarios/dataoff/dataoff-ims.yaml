title: The S-CSCF rejects a push, and lets a call through
source: Data Off study 6.5.1.1 to 6.5.1.3
summary: >
  All SIP comes from one address, so a gateway's filter cannot tell a push from a call. The phone therefore registers
  its status with IMS, and the S-CSCF judges each request by its service, until data is on again.
include: [lessons/proxy, networks/lte-with-ims]

nodes:
  proxy: {kind: proxy, address: 198.51.100.10, apn: $apn}

links:
  AP1: {between: [[as, proxy]],   delay: 5ms, loss: $loss}
  ISC: {between: [[proxy, cscf]], delay: 1ms, loss: $loss}

subscribers:
  user: {over_the_air: sip-message}

timeline:
  - {at: 0s,  ue: power-on}
  - {at: 2s,  ue: data-off}
  - {at: 4s,  as: push, text: Half price on all ring tones}
  - {at: 6s,  caller: call, duration: 100ms}
  - {at: 12s, ue: data-on}
  - {at: 14s, as: push, text: $text}

phases:
  - {at: 0s,  name: The phone attaches}
  - {at: 2s,  name: Data is switched off}
  - {at: 4s,  name: The first push}
  - {at: 6s,  name: The call}
  - {at: 12s, name: Data is switched on}
  - {at: 14s, name: The second push}

expect:
  pushes: {delivered: 1, failed: 1}
  messages:
    - {from: ue, message: REGISTER, after: 2s, where: 'sip.Contact contains "ps-data-off=\"active"'}
    - {from: cscf, to: proxy, message: 403 Forbidden, count: 1}
    - {from: cscf, message: INVITE, fields: {sdp.media.media: audio}}
    - {from: caller, message: BYE}
    - {from: ue, message: REGISTER, after: 12s, where: 'sip.Contact contains "ps-data-off=\"inactive"'}
    - {from: cscf, message: MESSAGE, count: 1}

lesson:
  - message: REGISTER
    occurrence: 3
    clause: Data Off study 6.5.1.1
    text: >
      The phone registers again, with +g.3gpp.ps-data-off="active". Of its other feature tags, only the one for voice is
      left.
  - message: 403 Forbidden
    clause: Data Off study 6.5.1.2
    text: >
      The S-CSCF has the status from the registration, and push is not among its exempt services. Unlike a gate, it says
      so, and the server learns that its push has failed.
  - message: INVITE
    from: cscf
    clause: Data Off study 6.5.1.2
    text: This offer has only audio. Voice is exempt, so the phone rings although its data is off.
  - message: REGISTER
    occurrence: 4
    clause: Data Off study 6.5.1.3
    text: The tag now says "inactive", so the S-CSCF stops rejecting.
