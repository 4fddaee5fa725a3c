spring:
  application.name: graphkin
  main.banner-mode: "off"
  jackson.default-property-inclusion: non_null
  mvc.formcontent.filter.enabled: false
  # MultipartReader reads forms.
  servlet.multipart.enabled: false
  datasource.hikari:
    maximum-pool-size: 16
    connection-timeout: 5000
    validation-timeout: 1000
  data.redis:
    timeout: 200ms
    connect-timeout: 500ms
    repositories.enabled: false
  # A stopping replica finishes its requests, which may take this long.
  lifecycle.timeout-per-shutdown-phase: ${graphkin.limits.deadline:5m}

server:
  address: 127.0.0.1

logging.level:
  io.graphkin.requests: warn
  # Both warn of H2 at every start. The tests cover its version, and the schema keeps time zones.
  org.flywaydb.core.internal.database.base.Database: error
  com.github.kagkarlsson.scheduler.jdbc.AutodetectJdbcCustomization.utc_warning: error

management:
  endpoints.web.exposure.include: health, info, prometheus
  endpoint.health.probes.enabled: true
  health.redis.enabled: false
  info.java.enabled: true
  observations.enable.spring.security: false
  metrics.distribution.slo.http.server.requests: 5ms, 25ms, 100ms, 500ms, 2s, 10s, 1m
