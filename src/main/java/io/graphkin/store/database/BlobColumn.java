package io.graphkin.store.database;

/** Every column that holds blobs. */
public enum BlobColumn {
    ITEMS("items", "content"),
    JOB_ITEMS("job_items", "content"),
    JOB_PARTS("job_parts", "content"),
    MODELS("models", "document"),
    INDEXES("indexes", "document"),
    INDEX_PARTS("index_parts", "content");

    final String table;
    final String column;

    BlobColumn(String table, String column) {
        this.table = table;
        this.column = column;
    }

    /** The blob if it has at most this many bytes, and else null. */
    String upTo(long bytes) {
        return "CASE WHEN OCTET_LENGTH(" + column + ") <= " + bytes + " THEN " + column + " END";
    }

    /** Two columns that give a blob's length without fetching it: the stored length, and a possible pointer. */
    String sizeColumns() {
        return "OCTET_LENGTH(" + column + "), " + upTo(FilePointer.BYTES);
    }
}
