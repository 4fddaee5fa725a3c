package io.graphkin.store.database;

import java.nio.file.Path;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The {@code graphkin.*} settings of the embedded database; see docs/operations.md.
 *
 * @param minFreeDisk with less free space, nothing more is stored, so that reading and deleting keep working
 */
@ConfigurationProperties("graphkin")
public record StoreProperties(
        @DefaultValue("graphkin-data") String dataDir,
        @DefaultValue("64MB") DataSize minFreeDisk) {
    Path folder() {
        return Path.of(dataDir).toAbsolutePath();
    }
}
