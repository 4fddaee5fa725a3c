-- Runs on H2 and on PostgreSQL. The placeholder "blob" is the type that each prefers for megabytes.

CREATE TABLE collections (
    id           BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name         VARCHAR(100) NOT NULL UNIQUE,
    item_count   BIGINT NOT NULL,
    next_ordinal BIGINT NOT NULL,
    created_at   TIMESTAMP WITH TIME ZONE NOT NULL,
    updated_at   TIMESTAMP WITH TIME ZONE NOT NULL
);

-- Ordinals keep the order of arrival; a replaced item keeps its own. Content starts with its format version.
CREATE TABLE items (
    collection_id BIGINT NOT NULL,
    ordinal       BIGINT NOT NULL,
    id            VARCHAR(255) NOT NULL,
    content       BYTEA NOT NULL,
    PRIMARY KEY (collection_id, ordinal),
    UNIQUE (collection_id, id)
);

-- The format version covers the job's parts. The failure is a JSON object.
CREATE TABLE jobs (
    id              VARCHAR(36) PRIMARY KEY,
    format_version  INT NOT NULL,
    operation       VARCHAR(50) NOT NULL,
    state           VARCHAR(20) NOT NULL,
    idempotency_key VARCHAR(255) UNIQUE,
    request_hash    VARCHAR(64) NOT NULL,
    tiles           INT NOT NULL,
    tiles_done      INT NOT NULL,
    unconverged     BIGINT NOT NULL,
    failure         VARCHAR,
    created_at      TIMESTAMP WITH TIME ZONE NOT NULL,
    started_at      TIMESTAMP WITH TIME ZONE,
    finished_at     TIMESTAMP WITH TIME ZONE
);
CREATE INDEX jobs_by_creation ON jobs (created_at);
CREATE INDEX jobs_by_finish ON jobs (finished_at);

-- A job's own copy of its items, kept until it ends.
CREATE TABLE job_items (
    job_id  VARCHAR(36) NOT NULL,
    field   VARCHAR(50) NOT NULL,
    ordinal INT NOT NULL,
    content BYTEA NOT NULL,
    PRIMARY KEY (job_id, field, ordinal)
);

-- Negative parts are JSON that describes the request and the result. The others are the result's tiles or chunks.
CREATE TABLE job_parts (
    job_id  VARCHAR(36) NOT NULL,
    part    INT NOT NULL,
    content ${blob} NOT NULL,
    PRIMARY KEY (job_id, part)
);

-- The columns that db-scheduler expects.
CREATE TABLE scheduled_tasks (
    task_name            VARCHAR(100) NOT NULL,
    task_instance        VARCHAR(100) NOT NULL,
    task_data            BYTEA,
    execution_time       TIMESTAMP WITH TIME ZONE NOT NULL,
    picked               BOOLEAN NOT NULL,
    picked_by            VARCHAR(255),
    last_success         TIMESTAMP WITH TIME ZONE,
    last_failure         TIMESTAMP WITH TIME ZONE,
    consecutive_failures INT,
    last_heartbeat       TIMESTAMP WITH TIME ZONE,
    version              BIGINT NOT NULL,
    priority             SMALLINT,
    PRIMARY KEY (task_name, task_instance)
);
CREATE INDEX tasks_by_turn ON scheduled_tasks (priority DESC, execution_time);
CREATE INDEX tasks_by_heartbeat ON scheduled_tasks (last_heartbeat);
