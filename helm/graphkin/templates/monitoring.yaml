{{- with .Values.serviceMonitor }}
{{- if .enabled }}
# Selects the workers too, which take no requests.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "graphkin.name" $ }}-metrics
  labels:
    {{- include "graphkin.labels" $ | nindent 4 }}
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  selector: {{- include "graphkin.selector" $ | nindent 4 }}
  ports:
    - {name: http, port: 8080}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "graphkin.name" $ }}
  labels: {{- merge (dict) .labels (include "graphkin.labels" $ | fromYaml) | toYaml | nindent 4 }}
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      {{- include "graphkin.selector" $ | nindent 6 }}
      app.kubernetes.io/component: metrics
  endpoints:
    - port: http
      path: /actuator/prometheus
      interval: {{ .interval }}
      {{- if $.Values.access.keysSecret }}
      authorization:
        credentials: {name: {{ quote $.Values.access.keysSecret }}, key: {{ quote .key }}}
      {{- end }}
{{- if .alerts }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "graphkin.name" $ }}
  labels: {{- merge (dict) .labels (include "graphkin.labels" $ | fromYaml) | toYaml | nindent 4 }}
spec: {{- $.Files.Get "monitoring/alerts.yaml" | nindent 2 }}
{{- end }}
{{- end }}
{{- end }}
