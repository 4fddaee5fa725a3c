package io.graphkin.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Cuts a list into the pages that {@code limit} and {@code after} ask for. */
final class Pages {
    private Pages() {}

    /** A page of entries that are in order of name. Without a limit it has them all. */
    static <T> Map<String, Object> byName(
            String field, List<T> all, Function<T, String> name, HttpServletRequest request) {
        QueryString query = QueryString.of(request);
        String after = query.values().getOrDefault("after", "");
        List<T> rest = all.stream()
                .filter(entry -> name.apply(entry).compareTo(after) > 0)
                .toList();
        return of(field, rest, query.values().containsKey("limit") ? query.limit() : rest.size(), name);
    }

    /** The first {@code limit} entries, and if there are more, the cursor of the last as {@code next}. */
    static <T> Map<String, Object> of(String field, List<T> entries, int limit, Function<T, String> cursor) {
        Map<String, Object> page = new LinkedHashMap<>();
        page.put(field, entries.subList(0, Math.min(limit, entries.size())));
        if (entries.size() > limit) {
            page.put("next", cursor.apply(entries.get(limit - 1)));
        }
        return page;
    }
}
