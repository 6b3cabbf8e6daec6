include: [lessons/moving]

lesson:
  - message: HTTP GET
    clause: TR 23.974 C.3
    text: >
      The user has clicked the link. After a push by IP the context is already there; after an SMS the phone has had to
      open one first, which is where SMS loses its lead.
  - message: HTTP 200 OK
    clause: TR 23.974 7.4.2.2
    text: The page that the push pointed to.
