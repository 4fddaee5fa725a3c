{{- define "graphkin.name" -}}
{{- ternary .Release.Name (printf "%s-graphkin" .Release.Name) (contains "graphkin" .Release.Name) | trunc 55 | trimSuffix "-" -}}
{{- end }}

{{- define "graphkin.selector" -}}
app.kubernetes.io/name: graphkin
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "graphkin.labels" -}}
{{ include "graphkin.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{- define "graphkin.check" -}}
{{- with .Values }}
{{- if and (not .database.url) (or (gt (int .replicas) 1) .autoscaling.enabled .workers.enabled) }}
{{- fail "Only one pod can open H2. Set database.url for several replicas, autoscaling or workers." }}
{{- end }}
{{- if not (or .access.keysSecret .access.oauth2.issuerUri .access.open) }}
{{- fail "Set access.keysSecret or access.oauth2.issuerUri, or else access.open." }}
{{- end }}
{{- end }}
{{- end }}

{{- define "graphkin.env" -}}
{{- $plain := dict
  "LOGGING_STRUCTURED_FORMAT_CONSOLE" "ecs"
  "LOGGING_LEVEL_IO_GRAPHKIN_REQUESTS" "info"
  "GRAPHKIN_SHUTDOWNDELAY" "10s"
  "GRAPHKIN_ACCESS_OPEN" .access.open
  "GRAPHKIN_ACCESS_REQUESTSPERSECOND" (int .access.requestsPerSecond)
  "GRAPHKIN_ACCESS_ALLOWEDORIGINS" (join "," .access.allowedOrigins)
  "GRAPHKIN_JOBS_PERCALLER" (int .access.jobsPerCaller)
  "SPRING_SECURITY_OAUTH2_RESOURCESERVER_JWT_ISSUERURI" .access.oauth2.issuerUri
  "SPRING_SECURITY_OAUTH2_RESOURCESERVER_JWT_AUDIENCES" .access.oauth2.audience
  "SPRING_DATASOURCE_URL" .database.url
  "SPRING_DATASOURCE_HIKARI_MAXIMUMPOOLSIZE" (int .database.connections)
  "SPRING_DATA_REDIS_HOST" .redis.host
  "SPRING_DATA_REDIS_PORT" (int .redis.port)
  "SPRING_DATA_REDIS_SSL_ENABLED" .redis.ssl
  "MANAGEMENT_OPENTELEMETRY_TRACING_EXPORT_OTLP_ENDPOINT" .tracing.endpoint
  "MANAGEMENT_TRACING_SAMPLING_PROBABILITY" .tracing.probability }}
{{- range $name, $value := $plain }}
{{- if ne (toString $value) "" }}
- {name: {{ $name }}, value: {{ quote $value }}}
{{- end }}
{{- end }}
{{- with .access.keysSecret }}
- name: GRAPHKIN_ACCESS_WRITEKEYS
  valueFrom:
    secretKeyRef: {name: {{ quote . }}, key: write-keys}
- name: GRAPHKIN_ACCESS_READKEYS
  valueFrom:
    secretKeyRef: {name: {{ quote . }}, key: read-keys, optional: true}
{{- end }}
{{- if .database.url }}
{{- range $key := list "username" "password" }}
- name: SPRING_DATASOURCE_{{ upper $key }}
  valueFrom:
    secretKeyRef: {name: {{ quote $.database.secret }}, key: {{ $key }}}
{{- end }}
{{- end }}
{{- with .redis.secret }}
- name: SPRING_DATA_REDIS_PASSWORD
  valueFrom:
    secretKeyRef: {name: {{ quote . }}, key: password}
{{- end }}
{{- with .env }}
{{ toYaml . }}
{{- end }}
{{- end }}
