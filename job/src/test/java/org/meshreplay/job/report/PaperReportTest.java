package org.meshreplay.job.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class PaperReportTest {
    @Test
    void aClaimKeepsItsBasis() throws IOException {
        PaperReport.Claim claim =
                new PaperReport.Claim("a", "b", "c", "d", PaperReport.Verdict.HOLDS, "e", PaperReport.Basis.INPUTS);
        assertThat(Json.MAPPER.readValue(Json.MAPPER.writeValueAsString(claim), PaperReport.Claim.class))
                .isEqualTo(claim);
    }

    @Test
    void aClaimOfReleaseOneIsTested() throws IOException {
        String saved = """
                {"source": "a", "statement": "b", "paper": "c", "measured": "d", "verdict": "PARTLY", "reason": "e"}
                """;
        assertThat(Json.MAPPER.readValue(saved, PaperReport.Claim.class))
                .isEqualTo(new PaperReport.Claim("a", "b", "c", "d", PaperReport.Verdict.PARTLY, "e"));
    }
}
