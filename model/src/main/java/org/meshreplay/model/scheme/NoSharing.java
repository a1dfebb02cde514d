package org.meshreplay.model.scheme;

import java.util.List;
import org.meshreplay.model.lookup.SchemeType;

/** Every proxy is on its own. */
record NoSharing() implements WithoutLookup {
    static final SchemeType TYPE = new SchemeType(
            "none", "No cooperation: a miss goes to the origin.", List.of(), (options, site) -> Schemes.NONE);
}
