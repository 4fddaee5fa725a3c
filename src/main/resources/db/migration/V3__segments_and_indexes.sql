-- Every write raises its collection's revision.
ALTER TABLE collections ADD COLUMN revision BIGINT DEFAULT 0 NOT NULL;

-- Segment s holds the ordinals from 1024 s on. Its revision is that of its last change; without a row, 0.
CREATE TABLE segments (
    collection_id BIGINT NOT NULL REFERENCES collections (id) ON DELETE CASCADE,
    segment       INT NOT NULL,
    revision      BIGINT NOT NULL,
    PRIMARY KEY (collection_id, segment)
);

-- The options are a JSON object, and the document is the index's own copy of its method, as a model.
CREATE TABLE indexes (
    id            BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    collection_id BIGINT NOT NULL REFERENCES collections (id) ON DELETE CASCADE,
    name          VARCHAR(100) NOT NULL,
    job_id        VARCHAR(36) NOT NULL,
    ready         BOOLEAN NOT NULL,
    linked        BIGINT NOT NULL,
    method        VARCHAR(100) NOT NULL,
    options       VARCHAR NOT NULL,
    created_at    TIMESTAMP WITH TIME ZONE NOT NULL,
    document      ${blob} NOT NULL,
    UNIQUE (collection_id, name)
);

-- Part -1 is what the index fitted, -2 its graph, and the others its segments. Content starts with its format version.
CREATE TABLE index_parts (
    index_id BIGINT NOT NULL REFERENCES indexes (id) ON DELETE CASCADE,
    part     INT NOT NULL,
    revision BIGINT NOT NULL,
    content  ${blob} NOT NULL,
    PRIMARY KEY (index_id, part)
);
