graphkin:
  data-dir: graphkin-data

spring:
  application.name: graphkin
  main.banner-mode: "off"
  jackson.default-property-inclusion: non_null
  mvc.formcontent.filter.enabled: false
  servlet.multipart:
    resolve-lazily: true
    max-file-size: ${graphkin.limits.body-size:256MB}
    max-request-size: ${graphkin.limits.body-size:256MB}
  datasource.hikari.maximum-pool-size: 16

server:
  address: 127.0.0.1

# Both warn of H2 at every start. The tests cover its version, and the schema keeps time zones.
logging.level:
  org.flywaydb.core.internal.database.base.Database: error
  com.github.kagkarlsson.scheduler.jdbc.AutodetectJdbcCustomization.utc_warning: error

management:
  endpoints.web.exposure.include: health, info, prometheus
  endpoint.health.probes.enabled: true
  info.java.enabled: true
