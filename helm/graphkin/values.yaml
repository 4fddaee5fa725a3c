# See docs/operations.md. Secrets are only named here; create them first.

image:
  # Build the Dockerfile, and push it where the cluster can pull it.
  repository: graphkin
  # By default the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# More than one needs a database.
replicas: 1

# The heap is 70% of the memory limit, and there is a worker for each core of the CPU limit.
resources:
  requests: {cpu: "1", memory: 2Gi}
  limits: {cpu: "2", memory: 2Gi}

access:
  # Holds write-keys and, optionally, read-keys, each with commas between. Empty for no keys.
  keysSecret: graphkin-keys
  oauth2:
    issuerUri: ""
    audience: ""
  # Serve without credentials.
  open: false
  # Quotas for each key; 0 for none. The first holds on each replica.
  requestsPerSecond: 0
  jobsPerCaller: 100
  allowedOrigins: []

database:
  # Such as jdbc:postgresql://db/graphkin. Empty for H2 on a volume.
  url: ""
  # Holds username and password.
  secret: graphkin-database
  # For each pod.
  connections: 16

redis:
  host: ""
  port: 6379
  ssl: false
  # Holds password. Empty for none.
  secret: ""

# The volume of H2. It outlives the release.
persistence:
  size: 10Gi
  storageClass: ""
  existingClaim: ""

# Pods that only run jobs. With them, the others only serve requests.
workers:
  enabled: false
  replicas: 2
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {cpu: "2", memory: 4Gi}

service:
  type: ClusterIP
  port: 80

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecret: ""
  # By default ingress-nginx takes 1 MB bodies, waits 60 s for an answer, and holds progress events back. Another
  # controller ignores these, and needs its own.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 256m
    nginx.ingress.kubernetes.io/proxy-read-timeout: "330"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "330"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"

autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 10
  cpuPercent: 70

disruptionBudget:
  maxUnavailable: 1

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}
  # Also installs the alert rules.
  alerts: true
  # The entry of access.keysSecret that Prometheus sends. It must be there, and hold a single key.
  key: read-keys

networkPolicy:
  enabled: true
  # Who may connect, as NetworkPolicy peers; by default the pods of the namespace. Add your ingress controller and Prometheus.
  from:
    - podSelector: {}
  # NetworkPolicy rules. Empty leaves the way out open.
  egress: []

tracing:
  # Such as http://collector:4318/v1/traces.
  endpoint: ""
  probability: 0.1

# Further settings, as a container's env.
env: []
podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}
