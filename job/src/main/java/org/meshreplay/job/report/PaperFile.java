package org.meshreplay.job.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.OutputStream;

/** A {@link PaperReport} as it is saved, with the run that it belongs to. */
record PaperFile(int formatVersion, String run, PaperReport paper) {
    static final String NAME = "paper.json";

    void write(OutputStream out) throws IOException {
        out.write(new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .writeValueAsBytes(this));
    }
}
