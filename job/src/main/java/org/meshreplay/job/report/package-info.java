/** The report: one page that answers a study's question, as an offline file or live. */
@NullMarked
package org.meshreplay.job.report;

import org.jspecify.annotations.NullMarked;
