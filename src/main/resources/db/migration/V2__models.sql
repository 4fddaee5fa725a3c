-- The document is the model's JSON, which holds its format version. The hash is its SHA-256.
CREATE TABLE models (
    name       VARCHAR(100) PRIMARY KEY,
    hash       VARCHAR(64) NOT NULL,
    method     VARCHAR(100) NOT NULL,
    predicts   BOOLEAN NOT NULL,
    bytes      BIGINT NOT NULL,
    created_at TIMESTAMP WITH TIME ZONE NOT NULL,
    document   ${blob} NOT NULL
);
