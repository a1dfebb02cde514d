package org.meshreplay.connectors.format;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.field.Role;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.template.Template;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.connectors.record.AddressRange;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * How a study wants its logs read. A null stands for "tell from the content, and stop if it is ambiguous".
 *
 * @param columns the user's names for the fields, by the key of what they hold
 * @param fields the names of the cells of lines that come with no header
 * @param defaultSize the size of every response in a log that has no sizes, or 0
 */
public record ReadSettings(
        String format,
        Map<String, List<String>> columns,
        List<String> fields,
        List<AddressRange> excludedClients,
        @Nullable EpochUnit timeUnit,
        @Nullable ZoneId timeZone,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable String encoding,
        long defaultSize,
        boolean usesHeaders,
        @Internal @Nullable Template logFormat,
        @Internal Adjustments adjustments)
        implements Serializable {

    /** What a time that is a plain number counts. {@code DAYS} are a spreadsheet's, from 30 December 1899. */
    public enum EpochUnit {
        S,
        MS,
        US,
        NS,
        DAYS
    }

    /** How to read 01/02/2024. */
    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    /** How to read 1.234 and 1,234. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    static final String AUTO = "auto";

    private static final Option<String> FORMAT = new Option<>(
            "format",
            ValueType.choice(Formats.choices()),
            AUTO,
            "The format of the logs; auto tells it from the content.");
    private static final Option<Map<String, List<String>>> COLUMNS = new Option<>(
            "columns",
            Values.TEXT.list().byName(),
            null,
            "Which column or JSON key holds what, where the names are not common ones.");
    private static final Option<List<String>> FIELDS = new Option<>(
            "fields", Values.TEXT.list(), null, "The column names, in order, of CSV or W3C lines that have no header.");
    private static final Option<List<AddressRange>> EXCLUDE_CLIENTS = new Option<>(
            "exclude-clients",
            AddressRange.TYPE.list(),
            null,
            "Clients whose requests are left out, such as the siblings in a mesh's own logs.");
    private static final Option<EpochUnit> TIME_UNIT = new Option<>(
            "time-unit",
            ValueType.choice(EpochUnit.class),
            null,
            "The unit of times that are plain numbers; by default their magnitude tells.");
    private static final Option<ZoneId> TIME_ZONE = new Option<>(
            "time-zone",
            ValueType.scalar("a zone such as UTC, +01:00 or Europe/Berlin", ReadSettings::zone),
            null,
            "The zone of dates that have no offset; by default UTC.");
    private static final Option<DateOrder> DATE_ORDER = new Option<>(
            "date-order", ValueType.choice(DateOrder.class), null, "How to read a date such as 01/02/2024.");
    private static final Option<DecimalMark> DECIMAL_MARK =
            new Option<>("decimal-mark", ValueType.choice(DecimalMark.class), null, "How to read 1.234 and 1,234.");
    private static final Option<String> ENCODING = new Option<>(
            "encoding",
            ValueType.scalar("an encoding such as windows-1252 or Shift_JIS", ReadSettings::charset),
            null,
            "The encoding of files that are neither UTF-8 nor UTF-16.");
    private static final Option<Long> DEFAULT_SIZE = new Option<>(
            "default-size", Values.POSITIVE_BYTES, null, "The size of every response in a log that has no sizes.");
    private static final Option<Boolean> USE_HEADERS = new Option<>(
            "use-headers", Values.FLAG, "true", "Whether logged cookies and cache headers make a request uncacheable.");

    private static final Option<Adjustments.Moment> TIME = new Option<>(
            "time",
            ValueType.choice(Adjustments.Moment.class),
            null,
            "Whether requests are replayed at their start or at their logged time; by default start under a `like`.");
    private static final Option<Boolean> HEADER_FRESHNESS = new Option<>(
            "header-freshness",
            Values.FLAG,
            null,
            "Whether logged headers give versions and lifetimes; by default only with a log-format or a `like`.");

    public static final List<Option<?>> OPTIONS = List.of(
            FORMAT,
            TemplateFormat.OPTION,
            COLUMNS,
            FIELDS,
            EXCLUDE_CLIENTS,
            TIME_UNIT,
            TIME_ZONE,
            DATE_ORDER,
            DECIMAL_MARK,
            ENCODING,
            DEFAULT_SIZE,
            USE_HEADERS,
            TIME,
            HEADER_FRESHNESS);

    /** Settings that leave each request as it is logged. */
    public ReadSettings(
            String format,
            Map<String, List<String>> columns,
            List<String> fields,
            List<AddressRange> excludedClients,
            @Nullable EpochUnit timeUnit,
            @Nullable ZoneId timeZone,
            @Nullable DateOrder dateOrder,
            @Nullable DecimalMark decimalMark,
            @Nullable String encoding,
            long defaultSize,
            boolean usesHeaders) {
        this(
                format,
                columns,
                fields,
                excludedClients,
                timeUnit,
                timeZone,
                dateOrder,
                decimalMark,
                encoding,
                defaultSize,
                usesHeaders,
                null,
                Adjustments.NONE);
    }

    public static ReadSettings read(Options options) {
        Map<String, List<String>> columns = options.find(COLUMNS).orElse(Map.of());
        String fault = Role.faultIn(columns);
        if (fault != null) {
            throw options.error(
                    COLUMNS,
                    fault,
                    "The keys are " + String.join(", ", Role.keys()) + ". Only time and url take a list.");
        }
        long defaultSize = options.find(DEFAULT_SIZE).orElse(0L);
        if (defaultSize > LogRecord.LARGEST_SIZE) {
            throw options.error(DEFAULT_SIZE, "the size is too large", "Write at most 256TiB.");
        }
        Template logFormat = options.find(TemplateFormat.OPTION).orElse(null);
        ReadSettings settings = new ReadSettings(
                options.get(FORMAT),
                columns,
                options.find(FIELDS).orElse(List.of()),
                options.find(EXCLUDE_CLIENTS).orElse(List.of()),
                options.find(TIME_UNIT).orElse(null),
                options.find(TIME_ZONE).orElse(null),
                options.find(DATE_ORDER).orElse(null),
                options.find(DECIMAL_MARK).orElse(null),
                options.find(ENCODING).orElse(null),
                defaultSize,
                options.get(USE_HEADERS),
                logFormat,
                new Adjustments(
                        options.find(TIME).orElse(null),
                        options.find(HEADER_FRESHNESS).orElse(logFormat == null ? null : true),
                        false,
                        false));
        if (logFormat != null) {
            settings.requireUsable(logFormat, options);
        }
        return settings;
    }

    public static ReadSettings defaults() {
        return read(Options.of("trace", Map.of()));
    }

    /** The settings for a study that has a {@code like}: by default, requests get their start and go by their headers. */
    @Internal
    public ReadSettings forRealCaches() {
        return with(new Adjustments(
                adjustments.time(), adjustments.headerFreshness(), true, adjustments.machinesAreProxies()));
    }

    /** The same, with the machine that a line names as its proxy instead of the input's name, unless the study wants none. */
    @Internal
    public ReadSettings withMachinesAsProxies() {
        boolean wanted = !List.of("none").equals(columns.get("proxy"));
        return with(
                new Adjustments(adjustments.time(), adjustments.headerFreshness(), adjustments.realCaches(), wanted));
    }

    /** The keys that are given and that only some formats have a use for. Those of {@code columns} stand by their path. */
    @Internal
    public List<String> keysForSomeFormats() {
        Map<Option<?>, Boolean> given = Map.of(
                FIELDS,
                !fields.isEmpty(),
                EXCLUDE_CLIENTS,
                !excludedClients.isEmpty(),
                TIME_UNIT,
                timeUnit != null,
                TIME_ZONE,
                timeZone != null,
                DATE_ORDER,
                dateOrder != null,
                DECIMAL_MARK,
                decimalMark != null,
                ENCODING,
                encoding != null,
                DEFAULT_SIZE,
                defaultSize > 0,
                USE_HEADERS,
                !usesHeaders);
        return Stream.concat(
                        columns.keySet().stream().map(key -> COLUMNS.key() + "." + key),
                        OPTIONS.stream()
                                .filter(option -> given.getOrDefault(option, false))
                                .map(Option::key))
                .toList();
    }

    private void requireUsable(Template template, Options options) {
        if (!format.equals(AUTO) || !fields.isEmpty()) {
            Option<?> rival = fields.isEmpty() ? FORMAT : FIELDS;
            throw options.error(
                    rival, "`" + rival.key() + "` has no effect beside a `log-format`", "Remove one of them.");
        }
        try {
            new TemplateFormat(template).parser(Reading.ofRecords(this));
        } catch (Rejection unusable) {
            throw options.error(
                    TemplateFormat.OPTION,
                    "the format cannot be used: " + unusable.reason(),
                    "It needs the time, the URL and the size. If a variable of your own holds one, name it in `trace.columns`.");
        }
    }

    private ReadSettings with(Adjustments other) {
        return new ReadSettings(
                format,
                columns,
                fields,
                excludedClients,
                timeUnit,
                timeZone,
                dateOrder,
                decimalMark,
                encoding,
                defaultSize,
                usesHeaders,
                logFormat,
                other);
    }

    /** Whether the study leaves this request out. */
    public boolean excludes(LogRecord record) {
        Address client = excludedClients.isEmpty() ? null : Address.parse(record.client);
        if (client != null) {
            for (AddressRange range : excludedClients) {
                if (range.contains(client)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw new IllegalArgumentException(null, unknown);
        }
    }

    private static String charset(String name) {
        try {
            return Charset.forName(name).name();
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException(null, unknown);
        }
    }
}
