lesson:
  - message: Push Request
    clause: TR 23.976 5.1.5.1 step 2
    text: >
      The push function gives only the User-ID and its APN, and so never learns an IMSI. Nobody tells it when a
      context ends, so it asks before every push.
  - message: DNS Query
    from: ggsn
    clause: TR 23.976 5.1.5.1 step 3
    text: >
      One query fetches both things that the resolver may have under the User-ID: the IMSI, and the address if a
      context is up.
  - message: DNS Response
    to: ggsn
    outcome: success
    clause: TR 23.976 5.1.5.1 step 3
    text: >
      With an address in the answer the GGSN can confirm at once. With only the IMSI it must find the SGSN and wake the
      phone.
  - message: DNS Update
    values: add
    clause: TR 23.976 5.1.5.1 step 11, 5.1.5.1.1; RFC 2136
    text: >
      The report's Update AR, as a standard dynamic update. The resolver holds the address for exactly as long as the
      context lives.
  - message: DNS Update
    values: delete
    clause: TR 23.976 5.1.5.1.1; RFC 2136
    text: The context has ended, so its address is taken out of the resolver before it can pass to another user.
  - message: DNS Update Response
    outcome: success
    clause: RFC 2136 3.8
    text: The zone has changed, so the GGSN stops repeating the update.
  - message: Push Confirm
    outcome: success
    clause: TR 23.976 5.1.5.1 step 12
    text: >
      The answer to the Push Request, with the address. It may come many seconds later, since it waits for the phone.
