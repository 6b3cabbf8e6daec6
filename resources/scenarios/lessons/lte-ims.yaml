# What any scenario can say about IMS on LTE. A scenario's own entries come first.
lesson:
  - message: PDN Connectivity Request
    clause: Data Off study 5.4.1
    text: SIP has a PDN connection of its own, on the APN for IMS. The phone opens it as soon as it has attached.
  - message: REGISTER
    from: ue
    clause: Data Off study 6.1.1
    text: >
      The packet core tells IMS nothing of the switch. The phone does so itself, with the feature tag +g.3gpp.ps-data-off
      on its Contact.
  - message: RTP
    clause: RFC 3550; Data Off study 6.5.1.1
    text: The voice uses the IMS connection, which no gateway gates. Only an exempt service gets as far as having media.
