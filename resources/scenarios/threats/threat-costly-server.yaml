title: "Threat c: an SMS sends the phone to a costly server"
source: S2-01-2423, threat c
summary: >
  The attacker has an ordinary account at the home SMS centre. Its message is a Service Loading, which makes the phone
  fetch a page by itself, from a server that charges for it. The defence is in the SMS centre, which lets only trusted
  clients address a phone's applications.
include: [networks/gprs-with-ggsn, networks/gprs-with-smsc]

parameters:
  defence: {default: on, help: Whether the SMS centre screens WAP pushes}

nodes:
  as2:  {kind: as, address: 203.0.113.66, title: Attacker, page_price: 9.99}
  smsc: {screen_wap_push: $defence, wap_push_senders: as}
links:
  SMPP: {between: [[as2, smsc]]}
  Gi:   {between: [[ggsn, as2]]}
subscribers:
  user: {start: attached}

timeline:
  - {at: 1s,  as2: send-sl, text: Thank you for your subscription.}
  - {at: 20s, as: send-sms, text: $text, link: on}

phases:
  - {at: 1s,  name: The first push}
  - {at: 20s, name: The second push}

expect:
  - when: {defence: on}
    pushes: {delivered: 1, failed: 1}
    messages:
      - {message: Activate PDP Context Request, never: true}
      - {message: HTTP GET, never: true}
  - when: {defence: off}
    pushes: {delivered: 2}
    messages:
      - {message: CP-DATA (SMS-DELIVER)}
      - {message: HTTP GET}
      - {from: as2, message: HTTP 200 OK, fields: {http.response.code: 200}}

lesson:
  - message: submit_sm
    from: as2
    clause: S2-01-2423, threat c
    text: >
      Nothing is wrong with the route or the account. The harm is in the content: the header names the WAP push port, and
      the body is an order to load a page.
  - message: submit_sm_resp
    to: as2
    outcome: any
    clause: S2-01-2423, threat c
    text: >
      With the defence, the centre refuses here, as this client may send only text. Without it, the message is stored
      like any other.
  - message: HTTP GET
    clause: WAP-168; S2-01-2423, threat c
    text: A Service Indication would have asked the user first. A Service Loading does not.
  - message: HTTP 200 OK
    from: as2
    clause: S2-01-2423, threat c
    text: "What the attack gained: the user owes 9.99 euros. It is in the attacker's table of bills, under Node state."
  - message: submit_sm
    from: as
    clause: S2-01-2423, threat c
    text: The trusted server's WAP push passes either way.
