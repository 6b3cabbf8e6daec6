lesson:
  - message: Activate PDP Context Request
    transition: context wanted
    clause: TR 23.976 5.1.4
    text: >
      The phone opens a context and means to keep it. The standards set it no time limit, but networks do end contexts,
      and the proxy must then find out.
  - message: Delete PDP Context Request
    from: ggsn
    clause: TR 23.976 5.1.4
    text: >
      The network ends the context, as it may for maintenance or after a long silence. GTP tells the SGSN and so the
      phone, but by itself nobody on Gi.
  - message: submit_sm
    clause: TR 23.974 7.5.7 step 5
    text: >
      The proxy has no address that it can trust, so the push goes by SMS.
