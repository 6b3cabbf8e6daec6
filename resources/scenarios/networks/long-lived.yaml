# A proxy that wakes nobody. It has each address from the phone's WSP session, and otherwise uses SMS.
include: [networks/gprs-with-proxy, networks/gprs-with-smsc, lessons/long-lived]

nodes:
  proxy: {without_address: sms}

links:
  SMPP: {between: [[proxy, smsc]]}

subscribers:
  user: {start: attached}
