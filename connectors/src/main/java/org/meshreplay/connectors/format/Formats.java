package org.meshreplay.connectors.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meshreplay.connectors.format.clf.CommonLogFormat;
import org.meshreplay.connectors.format.csv.BunnyFormat;
import org.meshreplay.connectors.format.csv.CsvFormat;
import org.meshreplay.connectors.format.ids.IdsFormat;
import org.meshreplay.connectors.format.json.JsonFormat;
import org.meshreplay.connectors.format.oracle.OracleGeneralFormat;
import org.meshreplay.connectors.format.squid.SquidFormat;
import org.meshreplay.connectors.format.template.Template;
import org.meshreplay.connectors.format.w3c.CloudFrontRealTimeFormat;
import org.meshreplay.connectors.format.w3c.W3cFormat;

/** The registry of formats. Where two could claim a line, the earlier one does. */
final class Formats {
    static final List<TraceFormat> ALL = List.of(
            new JsonFormat(),
            new W3cFormat(),
            new SquidFormat(),
            new CommonLogFormat(),
            new CloudFrontRealTimeFormat(),
            new BunnyFormat(),
            new CsvFormat(),
            new IdsFormat(),
            new OracleGeneralFormat());

    private Formats() {}

    static Map<String, String> choices() {
        Map<String, String> names = new LinkedHashMap<>(Map.of(ReadSettings.AUTO, ReadSettings.AUTO));
        ALL.forEach(format -> names.put(format.name(), format.name()));
        return names;
    }

    /** The formats of one kind that the settings allow. */
    static <T extends TraceFormat> List<T> allowed(Class<T> kind, ReadSettings settings) {
        Template template = settings.logFormat();
        return (template == null ? ALL : List.<TraceFormat>of(new TemplateFormat(template)))
                .stream()
                        .filter(format -> settings.format().equals(ReadSettings.AUTO)
                                || settings.format().equals(format.name()))
                        .filter(kind::isInstance)
                        .map(kind::cast)
                        .toList();
    }
}
