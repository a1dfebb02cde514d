package org.meshreplay.connectors.workload;

import java.util.List;

/** A workload whose length and proxies are those of its {@link Shape}. */
interface ShapedWorkload extends Workload {
    /** The purpose of the draws that belong to a request. */
    int REQUEST = 0;

    Shape shape();

    @Override
    default long requests() {
        return shape().requests();
    }

    @Override
    default List<String> proxyNames() {
        return shape().proxyNames();
    }
}
