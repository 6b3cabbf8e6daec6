# The same network, with a phone that takes its pushes by HTTP (TR 23.974 7.7).
include: [networks/gateway, lessons/http-push]

subscribers:
  user: {over_the_air: http}
