package io.graphkin.forecast;

import io.graphkin.support.Execution;
import io.graphkin.support.Fault;
import io.graphkin.support.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets the forecasts of every method against measurements at three sizes, prints a Markdown table, and fails on a miss.
 * The arguments are regular expressions for the methods' names or the table's first column, and {@code --scale=N} for runs N times as long.
 * {@code --memory} checks only memory, at one small size, for the defaults of the methods that need no fitting.
 */
public final class ForecastCheck {
    private static final double TARGET_NANOS = 1.5e8;
    private static final double MAX_BYTES = 280 << 20;
    private static final double MAX_ITEM_BYTES = 8 << 20;
    private static final double QUICK_NANOS = 2e6;
    private static final double QUICK_ITEM_BYTES = 1 << 19;
    private static final double TIME_FACTOR = 5;
    private static final double MAX_GAP_NANOS = 2e8;

    /** Runs that are forecast and measured below this are too short to matter. */
    private static final double MIN_NANOS = 3e7;

    /** The noise of measuring the heap, and the small objects that no forecast counts. */
    static final double SLACK_BYTES = 256 << 10;

    private ForecastCheck() {}

    public static void main(String[] arguments) throws IOException {
        double scale = Arrays.stream(arguments)
                .filter(argument -> argument.startsWith("--scale="))
                .mapToDouble(argument -> Double.parseDouble(argument.substring("--scale=".length())))
                .findFirst()
                .orElse(1);
        List<String> names = Arrays.stream(arguments)
                .filter(argument -> !argument.startsWith("--"))
                .toList();
        if (List.of(arguments).contains("--memory")) {
            finish(checkMemory());
        }
        System.out.println(
                "| Method | Stage | Size | Forecast, ms | Time, ms | Longest gap, ms | Forecast, MB | Memory, MB | Miss |");
        System.out.println("|---|---|--:|--:|--:|--:|--:|--:|---|");
        int misses = 0;
        for (Subject subject :
                Stream.concat(Subject.defaults(), Subject.variants()).toList()) {
            if (names.isEmpty()
                    || names.stream()
                            .anyMatch(name -> subject.name().matches(name)
                                    || subject.toString().matches(name))) {
                try {
                    misses += check(subject, scale * TARGET_NANOS);
                } catch (Fault fault) {
                    System.out.println("| " + subject + " | | | | | | | | " + fault.getMessage() + " |");
                    misses++;
                }
                subject.release();
            }
        }
        finish(misses);
    }

    private static void finish(int misses) {
        System.out.println("\nMisses: " + misses);
        System.exit(misses == 0 ? 0 : 1);
    }

    /** For each stage, the largest size in a geometric series whose forecast is within both limits, or else the first. */
    static Map<String, Integer> largestSizes(Subject subject, double nanos, double itemBytes) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        subject.computations(16).forEach(computation -> sizes.put(computation.stage(), 16));
        boolean fits = true;
        for (int size = 32; fits && subject.itemBytes(size) <= itemBytes; size *= 2) {
            fits = false;
            try {
                for (Computation computation : subject.computations(size)) {
                    if (computation.forecast().nanos() <= nanos
                            && computation.forecast().bytes() <= MAX_BYTES) {
                        sizes.put(computation.stage(), size);
                        fits = true;
                    }
                }
            } catch (Fault beyondTheMethodsLimit) {
                break;
            }
        }
        return sizes;
    }

    static Computation computation(Subject subject, String stage, int size) {
        return subject.computations(size).stream()
                .filter(computation -> computation.stage().equals(stage))
                .findFirst()
                .orElseThrow();
    }

    /** The forecasts pick the sizes, so no clock has a say in the outcome. */
    private static int checkMemory() {
        int misses = 0;
        for (Subject subject : Subject.defaults()
                .filter(candidate -> !candidate.needsFitting())
                .toList()) {

            Map<String, Integer> sizes = largestSizes(subject, QUICK_NANOS, QUICK_ITEM_BYTES);
            if (sizes.containsKey("include")) {
                sizes.remove("compare");
            }
            for (var largest : sizes.entrySet()) {
                Computation computation = computation(subject, largest.getKey(), largest.getValue());
                Function<Execution, ?> work = computation.setUp().get();
                Meter.Reading reading = Meter.measure(work);
                double bytes = memory(work, computation.forecast(), reading);
                for (String miss : memoryMisses(computation, work, reading, bytes, false)) {
                    System.out.println(subject + ", " + largest + ": " + miss + ", " + bytes + " bytes against "
                            + computation.forecast());
                    misses++;
                }
            }
            subject.release();
        }
        return misses;
    }

    private static int check(Subject subject, double nanos) {
        int misses = 0;
        for (var largest : largestSizes(subject, nanos, MAX_ITEM_BYTES * nanos / TARGET_NANOS)
                .entrySet()) {
            for (int size : IntStream.of(16, 4, 1)
                    .map(divisor -> Math.max(16, largest.getValue() / divisor))
                    .distinct()
                    .toArray()) {
                Computation computation = computation(subject, largest.getKey(), size);
                Function<Execution, ?> work = computation.setUp().get();
                Meter.Reading reading = warmReading(work, computation.forecast());
                double bytes = memory(work, computation.forecast(), reading);
                List<String> missed = timeMisses(
                        computation.forecast(), reading, largest.getKey().equals("prepare") && subject.compares());
                missed.addAll(memoryMisses(computation, work, reading, bytes, size == largest.getValue()));
                misses += missed.size();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %d | %.1f | %.1f | %.0f | %.2f | %.2f | %s |%n",
                        subject,
                        computation.stage(),
                        size,
                        computation.forecast().nanos() / 1e6,
                        reading.nanos() / 1e6,
                        reading.longestGap() / 1e6,
                        (computation.forecast().bytes() + computation.forecast().workingBytes() + reading.reserved())
                                / 1e6,
                        bytes / 1e6,
                        String.join(", ", missed));
                if (reading.nanos() > TIME_FACTOR * nanos) {
                    break;
                }
            }
        }
        return misses;
    }

    /** A run that seems slow is repeated, since it may have come before the compiler was done. */
    private static Meter.Reading warmReading(Function<Execution, ?> work, Workload forecast) {
        Meter.Reading reading = Meter.measure(work);
        for (double spent = reading.nanos();
                spent < 2e9 && reading.nanos() > Math.max(MIN_NANOS, 3 * forecast.nanos());
                spent += reading.nanos()) {
            reading = Meter.measure(work);
        }
        return reading;
    }

    /** A preparation may leave work to the first comparison, whose row then shows whether the sum is right. */
    private static List<String> timeMisses(Workload forecast, Meter.Reading reading, boolean mayDefer) {
        List<String> missed = new ArrayList<>();
        if (reading.nanos() > Math.max(MIN_NANOS, TIME_FACTOR * forecast.nanos())) {
            missed.add("slower than forecast");
        }
        if (!mayDefer && forecast.nanos() > Math.max(MIN_NANOS, TIME_FACTOR * reading.nanos())) {
            missed.add("faster than forecast");
        }
        if (reading.longestGap() > MAX_GAP_NANOS) {
            missed.add("gap");
        }
        return missed;
    }

    /** All that was allocated if the forecast covers even that, and otherwise the live peak. */
    static double memory(Function<Execution, ?> work, Workload forecast, Meter.Reading reading) {
        double allowed = forecast.bytes() + forecast.workingBytes() + reading.reserved() + SLACK_BYTES;
        return reading.allocated() <= allowed
                ? reading.allocated()
                : Meter.livePeak(work, allowed, reading.allocated());
    }

    static List<String> memoryMisses(
            Computation computation,
            Function<Execution, ?> work,
            Meter.Reading reading,
            double bytes,
            boolean withHeld) {
        List<String> missed = new ArrayList<>();
        if (bytes
                > computation.forecast().bytes()
                        + computation.forecast().workingBytes()
                        + reading.reserved()
                        + SLACK_BYTES) {
            missed.add("memory");
        }
        if (withHeld && computation.stage().equals("prepare") && reading.allocated() > SLACK_BYTES) {
            double declared = computation.declaredBytes().applyAsDouble(work.apply(Execution.UNBOUNDED));
            double held = reading.allocated() <= declared + SLACK_BYTES ? 0 : Meter.livePeak(work, Double.MAX_VALUE, 0);
            if (held > declared + SLACK_BYTES) {
                missed.add(String.format(Locale.ROOT, "holds %.2f MB but declares %.2f", held / 1e6, declared / 1e6));
            }
        }
        return missed;
    }
}
