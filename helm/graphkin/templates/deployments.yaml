{{- include "graphkin.check" . }}
{{- $values := .Values }}
{{- range $component := ternary (list "api" "worker") (list "api") $values.workers.enabled }}
{{- $isApi := eq $component "api" }}
{{- $pool := ternary $values $values.workers $isApi }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "graphkin.name" $ }}{{ ternary "" "-worker" $isApi }}
  labels: {{- include "graphkin.labels" $ | nindent 4 }}
spec:
  {{- if not (and $isApi $values.autoscaling.enabled) }}
  replicas: {{ $pool.replicas }}
  {{- end }}
  strategy:
    {{- if $values.database.url }}
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
    {{- else }}
    type: Recreate
    {{- end }}
  selector:
    matchLabels:
      {{- include "graphkin.selector" $ | nindent 6 }}
      app.kubernetes.io/component: {{ $component }}
  template:
    metadata:
      labels:
        {{- include "graphkin.labels" $ | nindent 8 }}
        app.kubernetes.io/component: {{ $component }}
      annotations: {{- toYaml $values.podAnnotations | nindent 8 }}
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise set variables such as GRAPHKIN_PORT, which read as settings.
      enableServiceLinks: false
      # The delay for the load balancer, the longest request, and the jobs.
      terminationGracePeriodSeconds: 340
      imagePullSecrets: {{- toYaml $values.image.pullSecrets | nindent 8 }}
      nodeSelector: {{- toYaml $values.nodeSelector | nindent 8 }}
      tolerations: {{- toYaml $values.tolerations | nindent 8 }}
      affinity: {{- toYaml $values.affinity | nindent 8 }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: graphkin
          image: "{{ $values.image.repository }}:{{ $values.image.tag | default $.Chart.AppVersion }}"
          imagePullPolicy: {{ $values.image.pullPolicy }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          ports:
            - {name: http, containerPort: 8080}
          env:
            - {name: GRAPHKIN_JOBS_RUN, value: {{ not (and $isApi $values.workers.enabled) | quote }}}
            {{- include "graphkin.env" $values | nindent 12 }}
          resources: {{- toYaml $pool.resources | nindent 12 }}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: data, mountPath: /data}
      volumes:
        # Uploads, exports, and PyTorch's unpacked library.
        - name: tmp
          emptyDir: {}
        - name: data
          {{- if $values.database.url }}
          emptyDir: {}
          {{- else }}
          persistentVolumeClaim:
            claimName: {{ $values.persistence.existingClaim | default (include "graphkin.name" $) }}
          {{- end }}
{{- end }}
