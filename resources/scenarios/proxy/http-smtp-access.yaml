title: Push by e-mail
source: TR 23.974 7.7.1
summary: >
  The server knows nothing of PAP. It mails the push to the user's mailbox at the proxy, which delivers it by HTTP. The
  access protocol and the protocol over the air are independent.
include: [networks/http-gateway]

nodes:
  proxy: {initiators: "football:offside"}
  as:    {account: football, password: offside}
subscribers:
  user: {start: with-context}

timeline:
  - {at: 1s, as: send-mail, content: text, text: $text}

expect:
  pushes: {delivered: 1}
  messages:
    - {from: as, to: proxy, message: SMTP MAIL, fields: {tcp.dstport: 25}}
    - {from: as, to: proxy, message: SMTP Message}
    - {from: proxy, message: HTTP POST}
    - {message: PAP Result Notification, never: true}

lesson:
  - message: SMTP EHLO
    clause: TR 23.974 7.7.1; RFC 5321 4.1.1.1
    text: Any program that can send mail can now push. The price is six round trips, where PAP needs one.
  - message: SMTP AUTH
    clause: TR 23.974 7.7.2; RFC 4954
    text: The account is the same as for PAP. Without one, the proxy would be an open relay to every phone.
  - message: SMTP MAIL
    clause: RFC 5321 3.3
    text: The envelope begins. The sender that it names proves nothing, so the proxy goes by the account.
  - message: SMTP RCPT
    clause: TR 23.974 7.7.3
    text: The mailbox is the user's external address. The proxy alone resolves it to an IP address.
  - message: SMTP DATA
    clause: RFC 5321 4.1.1.4
    text: The envelope is complete, and the server asks leave to send the message.
  - message: SMTP Message
    clause: TR 23.974 7.7.2; RFC 2156
    text: The body is the content of the push. The headers Priority and Expires do the work of PAP's quality of service.
  - message: SMTP QUIT
    clause: RFC 5321 6.1
    text: The reply 250 meant that the proxy has taken charge. The server will not hear whether the phone got the push.
  - message: SMTP Reply
    outcome: success
    clause: RFC 5321 4.2
    text: Every command has one reply, and its first digit says all that the client needs to know.
