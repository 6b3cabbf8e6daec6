# The operator's service network of TR 23.974 7.5.1. The GGSN reports every context to the proxy, and the proxy has SMS
# for users who have none.
include: [networks/gprs-with-proxy, networks/gprs-with-smsc, lessons/gateway]

nodes:
  proxy: {without_address: sms, sms_parts: 4}
  ggsn:  {accounting: proxy}
links:
  SMPP: {between: [[proxy, smsc]]}
