/**
 * The tree of faces: its nodes, the paper's steps on a face, and the rules that shrink a node.
 *
 * <p>Every rule keeps one invariant. Among the global minimisers take one, x*, on a face of least
 * dimension (integer variables held fixed): x* lies in an open node, or the incumbent matches it.
 * When all optima are listed, the rules keep every minimiser instead.
 */
@NullMarked
package dev.gqp.node.face;

import org.jspecify.annotations.NullMarked;
