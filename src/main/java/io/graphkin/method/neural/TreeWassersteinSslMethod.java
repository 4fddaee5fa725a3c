package io.graphkin.method.neural;

import io.graphkin.data.CanonicalItem;
import io.graphkin.method.ManhattanEmbedding;
import io.graphkin.method.Method;
import io.graphkin.method.neural.params.TreeHeadParams;
import io.graphkin.neural.unsupervised.TreeHead;
import java.util.Map;
import java.util.Set;

/** A self-supervised network whose items are compared by a tree-Wasserstein distance. */
interface TreeWassersteinSslMethod extends SelfSupervisedMethod, ManhattanEmbedding {
    TreeHeadParams treeHeadParams();

    @Override
    default double length(CanonicalItem item) {
        return treeHeadParams().edgeCount(setEncoderParams());
    }

    @Override
    default Set<String> unusedParams() {
        return Method.unless(Map.of("blocks", treeHeadParams().map() == TreeHead.Map.SEM));
    }

    @Override
    default Map<String, Object> derivedParams() {
        return Map.of("temperature", treeHeadParams().head().temperature());
    }
}
