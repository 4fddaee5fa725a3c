spring:
  application.name: graphkin
  main.banner-mode: "off"
  servlet.multipart.enabled: false
  mvc.formcontent.filter.enabled: false

server:
  address: 127.0.0.1

management:
  endpoints.web.exposure.include: health, info, prometheus
  endpoint.health.probes.enabled: true
  info.java.enabled: true
