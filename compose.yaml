# Two replicas behind nginx, on http://localhost:8080. See docs/operations.md.
name: graphkin

x-replica: &replica
  build: .
  image: graphkin
  restart: unless-stopped
  read_only: true
  # Uploads, exports and PyTorch's unpacked library go here. In a tmpfs they would count against the memory limit.
  volumes: ["/tmp"]
  mem_limit: 3g
  stop_grace_period: 330s
  environment:
    GRAPHKIN_ACCESS_WRITEKEYS: ${GRAPHKIN_WRITE_KEYS:?set it to a key, such as the output of openssl rand -hex 24}
    GRAPHKIN_ACCESS_READKEYS: ${GRAPHKIN_READ_KEYS:-}
    SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/graphkin
    SPRING_DATASOURCE_USERNAME: graphkin
    SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?set it to a password for the database}
    SPRING_DATA_REDIS_HOST: redis
    LOGGING_STRUCTURED_FORMAT_CONSOLE: ecs
    LOGGING_LEVEL_IO_GRAPHKIN_REQUESTS: info
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_started}

services:
  nginx:
    image: nginx:1.28-alpine
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    # It looks the replicas' addresses up when it starts.
    depends_on:
      replica-1: {condition: service_started, restart: true}
      replica-2: {condition: service_started, restart: true}

  replica-1: *replica
  replica-2: *replica

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: graphkin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a password for the database}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=graphkin]
      interval: 2s
      retries: 30

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: [redis-server, --maxmemory, 512mb, --maxmemory-policy, allkeys-lru, --save, ""]

volumes:
  database:
