course: Mobile push in half a day
summary: >
  How does a server reach a phone that has no address, and may be asleep or switched off? This course goes from the
  nodes of a mobile network to a comparison of the architectures. It assumes only that you know IP.
items:
  - part: The nodes and the problem
    time: 25min
    text: |
      A server on the internet can send to any host that has an address. A phone usually has none: it gets one only
      while it has a **PDP context**, and it is the phone that opens one. Each architecture in this course is a way
      round that.

      The **UE** is the phone. The **SGSN** knows where it is, and pages it. The **GGSN** gives it its address, and
      is its router to the outside. The **HLR** holds the subscription, and knows which SGSN serves the user. The
      **AS** is the server that has something to say.

      In each scenario, the right arrow key sends one message, the left one takes it back, and Space runs on. Rest the
      pointer on any abbreviation to see what it means.
  - scenario: proxy-always-on
    title: Attach, open a context, get a push
    text: The easy case, in which the phone does all the work first. Note which node gives it its address.
  - remark: Three states of a phone
    text: |
      **Detached.** The network does not know where the phone is. Nothing can reach it, so someone must keep the push.

      **Attached.** The SGSN knows its routing area and can page it. Signalling reaches it, and so does SMS, but IP
      does not.

      **With a context.** It has an address, and a tunnel from the GGSN. If it has been silent for a while it must
      still be paged.

      Ask of each architecture: which state does it need, and who moves the phone there?

  - part: Push by SMS
    time: 35min
    text: |
      A short message travels in signalling, so an attached phone needs no context to get one. The **SMSC** stores it,
      asks the HLR where the user is, and tries until it is delivered or expires.

      The price is size: one message holds 140 octets.
  - scenario: sms-push
    text: Look for an IP address of the phone. There is none.
  - scenario: sms-alert-retry
    text: The SMSC does not poll. Find the flag that is set, and the message that clears it.
  - exercise: ex-expired-sms
  - exercise: ex-second-path

  - part: The network wakes the phone
    time: 55min
    text: |
      The network cannot open a context, but it can ask the phone to. That is **network-requested context activation**,
      or NRCA. GPRS has it as standard only for a static address, because the GGSN must know whose packet it holds.

      There are too few IPv4 addresses to give each user one for good. So the proposals name the user in some other
      way, and hand out the address afterwards.
  - scenario: nrca-static
    text: The standard form. The GGSN holds the packet while it finds the user and has a context opened.
  - exercise: ex-slow-paging
  - exercise: ex-missing-link
  - scenario: nrca-dedicated
    text: Now the address is dynamic. Follow it from the GGSN to the server.
  - exercise: ex-deaf-proxy
  - scenario: mnrg-presence
    text: Compare this with the SMS that waited. The idea is the same, but who keeps the push?
  - exercise: ex-absent-user
  - scenario: dns-triggered
    text: This server knows nothing of mobile networks. It only looks up a name.
  - exercise: ex-short-lease

  - part: Always on
    time: 40min
    text: |
      If the phone keeps its context, nobody has to wake it. A **push proxy** knows each user's address, and the
      server just hands it the push.

      But a context can end without the proxy's knowing, and its address can go to someone else. The hard part is
      now to keep the proxy's knowledge true.
  - scenario: proxy-sms-trigger
    text: For a user with no context, an SMS does the waking, and IP carries the content.
  - scenario: proxy-fallback
    text: A context that is up does not prove that the phone can hear.
  - exercise: ex-wrong-phone
  - exercise: ex-keep-alive

  - part: SIP, abuse and Data Off
    time: 35min
    text: |
      With **SIP** the phone registers its own address under a name, so the proxy need not learn it from the GGSN.

      Whatever lets a server reach a phone also lets an attacker do so, and costs the user money and battery. The last
      two exercises are about saying no.
  - scenario: oma-message
    text: Find the message in which the phone gives its address, long before the push.
  - exercise: ex-flood
  - scenario: dataoff-attach
    text: On LTE an attached phone has an address, so the question becomes what to keep out.
  - exercise: ex-data-off

  - part: The architectures compared
    time: 20min
    text: |
      Before you go on, rank what you have seen: always on, a static address, activation by the network, SMS, an SMS
      that calls the phone in, and SIP.

      Which is the quickest? Which troubles the HLR? Which keeps nothing for an idle user?
  - compare: [proxy-always-on, oma-message, proxy-short-by-sms, nrca-static, dns-standard, nrca-reserved-address,
              proxy-sms-trigger, cs-data-push]
    title: One push to one phone
    text: >
      The rows with the DNS and the reserved address are two forms of activation for a dynamic address.
      The counts are for the whole run. For always on and for SIP, the radio messages are the attach and the
      activation, which are paid once and before the push.
  - remark: What to take away
    text: |
      **Always on** is the quickest, and costs a context and an address for every user, all the time.

      **Activation by the network** keeps nothing for an idle user if the address is dynamic. Each wake-up costs an
      HLR query and a paging, and the SGSN, the GGSN and the phone must all support it.

      **SMS** works on any network, and stores the push for a phone that is off. It carries little, so for more it
      only calls the phone in.

      To see how they bear a crowd, choose **Run > Compare** and take the three campaigns.
