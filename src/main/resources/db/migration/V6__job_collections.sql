-- Replicas of release 235e92d read collections and jobs with SELECT *, so those tables must gain no column.

-- The collection that a job searches. If it is deleted, it stays under a hidden name until the job has ended.
CREATE TABLE job_collections (
    job_id        VARCHAR(36) PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
    collection_id BIGINT NOT NULL
);

-- The jobs that have ended or been deleted, and whose items and parts are still to be removed.
CREATE TABLE job_cleanup (
    id     BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    job_id VARCHAR(36) NOT NULL
);

-- Expiry must not wait behind the tiles of a large job.
UPDATE scheduled_tasks SET priority = 32767 WHERE task_name = 'delete-expired-jobs';
