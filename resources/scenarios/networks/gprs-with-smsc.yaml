include: [networks/gprs, lessons/sms]

nodes:
  smsc: {kind: smsc, address: 198.51.100.40}

links:
  SMPP: {between: [[as, smsc]],   delay: 5ms,  loss: $loss}
  C:    {between: [[smsc, hlr]],  delay: 20ms, loss: $loss}
  Gd:   {between: [[smsc, sgsn]], delay: 20ms, loss: $loss}
