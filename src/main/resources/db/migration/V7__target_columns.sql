-- The columns of imported tables that became the items' target, by which a filter may name it.
CREATE TABLE target_columns (
    collection_id BIGINT NOT NULL REFERENCES collections (id) ON DELETE CASCADE,
    name          VARCHAR(255) NOT NULL,
    PRIMARY KEY (collection_id, name)
);
