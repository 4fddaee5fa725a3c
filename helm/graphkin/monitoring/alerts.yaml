groups:
  - name: graphkin
    rules:
      - alert: GraphkinDown
        expr: absent(up{job="graphkin"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations: {summary: No replica answers.}
      - alert: GraphkinDatabaseFailing
        expr: sum(rate(graphkin_problems_total{code="storage-unavailable"}[5m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: Requests fail because the database does not answer.}
      - alert: GraphkinInternalErrors
        expr: sum(increase(graphkin_problems_total{code="internal-error"}[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: A request met a bug; the log has the cause.}
      - alert: GraphkinOverloaded
        expr: sum(rate(graphkin_problems_total{code="busy"}[5m])) / sum(rate(http_server_requests_seconds_count{job="graphkin"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Over 5% of requests are turned away; add replicas.}
      - alert: GraphkinRedisDown
        expr: min(graphkin_redis_up) == 0
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Redis does not answer so replicas share no results.}
      - alert: GraphkinShortOfHeap
        expr: max(jvm_gc_overhead{job="graphkin"}) > 0.25
        for: 10m
        labels: {severity: warning}
        annotations: {summary: A replica spends a quarter of its time collecting garbage.}
      - alert: GraphkinStoreRefusesWrites
        expr: min(graphkin_store_writable) == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: The embedded database is closed or its disk is full.}
      - alert: GraphkinDiskFilling
        expr: min(graphkin_store_free_bytes / graphkin_store_capacity_bytes) < 0.15
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Less than 15% of the data volume is free.}
      - alert: GraphkinJobsWaiting
        expr: max(graphkin_jobs_oldest_queued_seconds) > 1800
        for: 5m
        labels: {severity: warning}
        annotations: {summary: A job has been queued for half an hour; add workers.}
      - alert: GraphkinJobsFailing
        expr: sum(increase(graphkin_jobs_ended_total{state="failed"}[1h])) > 5 and sum(increase(graphkin_jobs_ended_total{state="succeeded"}[1h])) == 0
        labels: {severity: warning}
        annotations: {summary: Jobs have failed for an hour and none has succeeded.}
