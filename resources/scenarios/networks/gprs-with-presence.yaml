# The reference points of the presence server are those of TS 23.141.
include: [networks/gprs-with-proxy]

nodes:
  presence: {kind: presence, address: 198.51.100.30, apn: $apn}

links:
  Pw: {between: [[proxy, presence]], delay: 1ms,  loss: $loss}
  Ph: {between: [[presence, hlr]],   delay: 20ms, loss: $loss}
  Pg: {between: [[presence, sgsn]],  delay: 5ms,  loss: $loss}
  Pk: {between: [[presence, ggsn]],  delay: 5ms,  loss: $loss}
