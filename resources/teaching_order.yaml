# The topics of the library, each with its scenarios. One that is not named here follows them, under its family.
Push by SMS:
  [sms-push, sms-alert-retry, sms-alert-relay, sms-memory-full, sms-user-connect, sms-cs-domain, sms-second-path,
   sms-over-sip, sms-broadcast, sms-broadcast-connect, cs-data-push]
The network wakes the phone:
  [nrca-static, nrca-dedicated, nrca-connectionless, nrca-shared-context, nrca-user-activated, nrca-address-resolver,
   nrca-reserved-address, nrca-presence-server, nrca-presence-via-ggsn, nrca-second-ggsn, nrca-any-ggsn, nrca-roaming,
   nrca-hlr-throttle]
Ending a context:
  [deactivation-by-ue, deactivation-idle, deactivation-out-of-coverage, deactivation-notification]
When waking fails:
  [mnrg-presence, mnrg-connectionless, mnrg-imsi-not-known, nrca-static-detached, presence-on-attach, nrca-sgsn-change,
   nrca-ue-refuses, nrca-unsupported]
Waking by DNS:
  [dns-triggered, dns-address-lease, dns-standard, dns-deferred, dns-embedded, dns-simultaneous, dns-errors]
The push proxy:
  [proxy-always-on, proxy-short-by-sms, proxy-sms-trigger, proxy-fallback, proxy-network-selection,
   proxy-pap-operations, proxy-subscriptions, proxy-ipv6, proxy-address-spaces]
Push by HTTP:
  [http-push, http-validity, http-content-policy, http-tls, http-smtp-access]
Long-lived contexts:
  [longlived-wrong-ue, longlived-icmp, longlived-radius, longlived-keepalive, longlived-reestablish, longlived-barred,
   longlived-presence, longlived-cops, longlived-notification-server, longlived-path-failure]
Push by SIP:
  [oma-message, oma-registration, oma-subscribe, oma-refusals, sip-invite-proxy, sip-invite-ims, sip-presence-retry,
   sip-multicast, sip-roaming-home, sip-roaming-visited, isms-call]
Data Off on LTE:
  [dataoff-attach, dataoff-toggle, dataoff-pcrf, dataoff-legacy-pgw, dataoff-uplink, dataoff-ims, dataoff-sms-ussd,
   dataoff-deregister]
Threats:
  [threat-foreign-smsc, threat-visited-ggsn, threat-costly-server, threat-nrca-flood, threat-imsi-disclosure]
Campaigns:
  [campaign-sms, campaign-nrca, campaign-always-on]
Real peers:
  [live-lab]
