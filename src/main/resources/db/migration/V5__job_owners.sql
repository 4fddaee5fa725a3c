-- The name of the credentials that sent a job, if the service asks for any.
ALTER TABLE jobs ADD COLUMN owner VARCHAR(255);
CREATE INDEX jobs_by_owner ON jobs (owner, finished_at);
