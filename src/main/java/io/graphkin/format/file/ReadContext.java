package io.graphkin.format.file;

import io.graphkin.data.Item;
import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The context in which one upload is read: its options, its warnings, and the sink that takes its items.
 *
 * <p>A reader splits its file into records, and adds each with a function that parses it into one item. Those functions
 * run in batches on all cores. A record that fails either fails the upload or, with the option {@code skipBad}, is
 * listed and skipped.
 */
public final class ReadContext {
    private static final int RECORDS_PER_BATCH = 512;
    private static final int MAX_WARNINGS = 40;
    private static final int MAX_NAMES_LISTED = 12;

    /** Takes the items. */
    public interface ItemSink {
        /**
         * Called on any core, in any order. What it returns is then run on the reader's thread, in the file's order.
         */
        Runnable accept(Item item, Execution execution);
    }

    /** A record that was left out. */
    public record SkippedRecord(String file, int line, String detail) {}

    private record PendingRecord(String file, int line, int number, Function<Execution, Item> parser) {}

    private final ReadOptions options;
    private final ItemSink sink;
    private final Execution execution;
    private final boolean skipBad;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<SkippedRecord> skipped = new ArrayList<>();
    private final List<PendingRecord> pending = new ArrayList<>();
    private String stem = "";
    private int records;
    private int items;

    public ReadContext(ReadOptions options, ItemSink sink, Execution execution) {
        this.options = options;
        this.sink = sink;
        this.execution = execution;
        skipBad = options.flag(ReadOption.SKIP_BAD).orElse(false);
    }

    public ReadOptions options() {
        return options;
    }

    public Execution execution() {
        return execution;
    }

    public void reserve(double bytes) {
        execution.reserve(bytes);
    }

    public Lines lines(SourceFile source) {
        return new Lines(source.name(), TextDecoder.decode(source, this), execution);
    }

    public synchronized void warn(String warning) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(warning);
        }
    }

    /** Warns that some fields of the file, such as "columns", play no part. */
    public void warnIgnored(String what, List<String> names) {
        if (!names.isEmpty()) {
            String listed =
                    names.stream().limit(MAX_NAMES_LISTED).map(Fault::quote).collect(Collectors.joining(", "));
            warn("These " + what + " were ignored: " + listed + (names.size() > MAX_NAMES_LISTED ? " and more." : "."));
        }
    }

    /** Starts on a file. Its items without ids get its name and their number, as in {@code drugs-1}. */
    public void beginFile(SourceFile source) {
        flush();
        stem = source.stem();
        records = 0;
    }

    /** Adds one record, which starts on {@code line}. The parser may run on another thread, later. */
    public void addRecord(String file, int line, Function<Execution, Item> parser) {
        pending.add(new PendingRecord(file, line, ++records, parser));
        if (pending.size() == RECORDS_PER_BATCH) {
            flush();
        }
    }

    /** Runs, at once, work whose failure {@code skipBad} may skip, such as reading one row of a table of points. */
    public void runSkippable(String file, int line, Runnable work) {
        try {
            work.run();
        } catch (Fault fault) {
            reject(fault, file, line);
        }
    }

    private void reject(Fault fault, String file, int line) {
        if (!fault.isFinal() || fault.code() == Fault.Code.TOO_LARGE) {
            throw fault;
        }
        Fault located =
                fault.file() != null ? fault : new Fault(Fault.Code.INVALID_FILE, fault.detail()).inFile(file, line);
        if (!skipBad) {
            throw located;
        }
        reserve(400.0 + 2.0 * located.detail().length());
        skipped.add(new SkippedRecord(file, located.line(), located.detail()));
    }

    /** Runs the records added so far. */
    public void flush() {
        List<PendingRecord> batch = List.copyOf(pending);
        pending.clear();
        execution
                .map(batch.size(), (index, worker) -> run(batch.get(index), worker))
                .forEach(Runnable::run);
    }

    private Runnable run(PendingRecord record, Execution worker) {
        try {
            Item item = record.parser.apply(worker);
            Runnable delivery = sink.accept(item.id() != null ? item : item.withId(stem + "-" + record.number), worker);
            return () -> runSkippable(record.file, record.line, () -> {
                delivery.run();
                items++;
            });
        } catch (Fault fault) {
            return () -> reject(fault, record.file, record.line);
        }
    }

    public int itemCount() {
        return items;
    }

    public List<SkippedRecord> skipped() {
        return skipped;
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
