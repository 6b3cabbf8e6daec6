lesson:
  - message: DNS Query
    from: as
    clause: TR 23.974 7.3.3, 7.3.7 step 1
    text: >
      The server looks the user up as it would any host. It does not know that this is a phone, or that the question
      may cost a paging.
  - message: DNS Query
    from: dns
    clause: TR 23.974 7.3.5
    text: >
      The local DNS has nothing in its cache, and follows the delegation of the users' zone to the operator.
  - message: IP Address Query
    clause: TR 23.974 7.3.7 step 2
    text: >
      The PDNS is provisioned with the IMSI and the GGSN behind each name. This query on Gdns is the scheme's one new
      message.
  - message: IP Address Response
    outcome: success
    clause: TR 23.974 7.3.7 step 4
    text: >
      The time to live is Tctxt. The GGSN keeps an address for its user that long after a context ends, so no cached
      answer can lead to a stranger.
  - message: DNS Response
    to: dns
    outcome: success
    clause: TR 23.974 7.3.7 step 5
    text: An ordinary DNS answer. Every cache on the way may keep it, and must count its time to live down.
  - message: DNS Response
    to: as
    outcome: success
    clause: TR 23.974 7.3.2
    text: The server may use the address until the time to live runs out. After that it must ask again.
  - message: WSP Push
    clause: TR 23.974 7.3.6
    text: >
      The packet is routed to the GGSN that owns the address. There is no proxy on the path, and nobody confirms the
      push.
  - message: DNS Query
    clause: TR 23.974 7.3.5
    text: Each server and each resolver has a cache of its own, so each must ask for itself.
  - message: DNS Response
    outcome: success
    clause: TR 23.974 7.3.5
    text: The answer may be used until its time to live runs out.
