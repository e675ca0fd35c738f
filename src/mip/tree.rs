//! The search tree. Every exact search runs on it, but for GAP's Lagrangian one.
//!
//! A *node* is the problem with some decisions made. Its LP gives a bound on its solutions. If that
//! bound shows that it holds nothing better than the *incumbent*, the best solution so far, the node
//! is *pruned*. Otherwise it *branches*: two children share out its solutions, in a way that rules
//! out the fractional one that its LP found. When no node is left open, the incumbent is optimal.
//!
//! This file knows the order of the nodes, their memory, pruning and the bound. What a node is, and
//! what to branch on, is up to a [`Search`].

use std::rc::Rc;

use serde::Serialize;

use super::{Ledger, Outcome};
use crate::budget::Limit;
use crate::order::lesser;

/// With more open nodes, or more bytes stored for them, the search goes depth-first.
const MAX_OPEN_NODES: usize = 20_000;
const ROOMY_BYTES: usize = 100 << 20;
/// With more bytes than this, it drops nodes, and so gives up the proof.
const MAX_BYTES: usize = 300 << 20;
/// A plunge goes on while its bound is in this lower share of the gap.
const PLUNGE_SHARE: f64 = 0.5;
/// Where costs are so large that a bound's allowance for rounding is a whole step, ties cannot be
/// pruned. After this many, the search gives them up.
const MAX_CLOSE_CALLS: usize = 10_000;
/// Looking for the best bound costs this much work per open node.
const WORK_PER_OPEN_NODE: usize = 20;

pub(crate) trait Search<L: Ledger> {
    type Node;
    /// What is kept of a node for its children.
    type Parent;
    type Decision;

    fn order(&self) -> NodeOrder;

    /// Solves the node's LP, and offers the ledger any solution that turns up.
    fn solve(&mut self, node: &mut Self::Node, ledger: &mut L) -> Solved;

    /// A last try before branching, such as a dive. Says whether it searched the whole node.
    fn shortcut(&mut self, _node: &Self::Node, _ledger: &mut L) -> bool {
        false
    }

    /// Two decisions that leave out no solution of the node between them. The first is searched first.
    fn branch(&mut self, node: &mut Self::Node, ledger: &mut L) -> Option<[Self::Decision; 2]>;

    /// Also says about how many bytes that takes.
    fn keep(&mut self, node: Self::Node) -> (Self::Parent, usize);

    fn child(
        &mut self,
        parent: Rc<Self::Parent>,
        decision: &Self::Decision,
        ledger: &mut L,
    ) -> Self::Node;

    /// The decision that led to a node, in words. `None` stands for the root.
    fn describe(&mut self, node: &Self::Node, decision: Option<&Self::Decision>) -> String;

    /// Hears how the node of this decision ended, even if it was never solved.
    fn closed(&mut self, _decision: Option<&Self::Decision>, _fate: Fate, _ledger: &mut L) {}
}

/// How a node ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Fate {
    /// The run ended first.
    #[default]
    Open,
    Branched,
    /// Its LP solution is whole.
    Integer,
    /// Its bound leaves no room for a better solution.
    Bound,
    /// Its LP has no solution.
    Infeasible,
    /// The columns within its gap were listed and searched.
    Listed,
    /// It could be neither closed nor branched on.
    Unresolved,
}

/// Which open node comes next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NodeOrder {
    /// The newest. The memory then grows only with the depth.
    DepthFirst,
    /// The newest of those whose bound, rounded up, is the least. It suits a gap of a step or two.
    LeastRoundedBound,
    /// The one with the least bound, and then its first child, and so on down: a *plunge*, which
    /// finds solutions.
    BestBoundWithPlunging,
}

pub(crate) struct Solved {
    /// No solution of the node costs less.
    pub bound: f64,
    /// Why there is no LP solution to branch on, if there is none.
    pub limit: Option<Limit>,
}

/// Where a tree stands in a larger search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    /// The node that it hangs from in the drawn tree.
    pub parent: Option<usize>,
    /// A bound on the solutions outside the tree.
    pub rest: f64,
}

impl Scope {
    /// The tree holds every solution, so its bound is the ledger's.
    pub const WHOLE: Self = Self {
        parent: None,
        rest: f64::INFINITY,
    };
    /// The tree holds some solutions, and nothing is known of the others.
    pub const SIDE: Self = Self {
        parent: None,
        rest: f64::NEG_INFINITY,
    };
}

/// A node that waits to be solved.
struct Open<Parent, Decision> {
    parent: Rc<Parent>,
    decision: Decision,
    /// The parent's size.
    bytes: usize,
    place: Place,
}

/// What is known of a node before it is solved.
#[derive(Clone, Copy)]
struct Place {
    parent_id: Option<usize>,
    bound: f64,
}

pub(crate) struct Tree<S: Search<L>, L: Ledger> {
    pub search: S,
    scope: Scope,
    open: Vec<Open<S::Parent, S::Decision>>,
    /// The least bound of the nodes that could be neither closed nor branched on.
    unresolved: f64,
    /// Why not.
    cause: Limit,
    close_calls: usize,
    plunging: bool,
}

impl<S: Search<L>, L: Ledger> Tree<S, L> {
    pub fn new(search: S, scope: Scope) -> Self {
        Self {
            search,
            scope,
            open: Vec::new(),
            unresolved: f64::INFINITY,
            cause: Limit::Nodes,
            close_calls: 0,
            plunging: false,
        }
    }

    /// Visits the root, and returns its id in the drawn tree.
    pub fn start(&mut self, root: S::Node, ledger: &mut L) -> usize {
        let place = Place {
            parent_id: self.scope.parent,
            bound: ledger.bound().min(self.scope.rest),
        };
        let id = self.visit(root, None, place, ledger);
        self.plunging = false;
        id
    }

    /// Goes on until the search is over or its count of work reaches `until`. Says whether the tree has
    /// no open node left.
    pub fn resume(&mut self, until: u64, ledger: &mut L) -> bool {
        loop {
            self.prune(ledger);
            ledger.raise_bound(self.bound().min(self.scope.rest));
            if self.open.is_empty() {
                if self.has_given_up(ledger) {
                    ledger.note_limit(self.cause);
                }
                return true;
            }
            if ledger.over() || ledger.budget().work() >= until {
                return false;
            }
            let Open {
                parent,
                decision,
                place,
                ..
            } = self.take_next(ledger);
            let node = self.search.child(parent, &decision, ledger);
            self.visit(node, Some(&decision), place, ledger);
        }
    }

    /// Whether some node could be neither closed nor branched on, and may hold a better solution.
    pub fn has_given_up(&self, ledger: &L) -> bool {
        self.unresolved < f64::INFINITY && !ledger.prunes(self.unresolved)
    }

    /// A bound on the tree's solutions that are better than the incumbent. Infinite if it has none.
    pub fn bound(&self) -> f64 {
        let bounds = self.open.iter().map(|node| node.place.bound);
        bounds.fold(self.unresolved, lesser)
    }

    /// Solves a node, and then closes it or branches. Returns its id in the drawn tree.
    fn visit(
        &mut self,
        mut node: S::Node,
        decision: Option<&S::Decision>,
        place: Place,
        ledger: &mut L,
    ) -> usize {
        let cutoff = ledger.cutoff();
        let solved = self.search.solve(&mut node, ledger);
        let bound = solved.bound.max(place.bound);

        let mut children = None;
        let complete = solved.limit.is_none();
        let listed = !ledger.prunes(bound) && complete && self.search.shortcut(&node, ledger);
        if complete && !listed && !ledger.prunes(bound) && !self.is_hopeless(bound, ledger) {
            children = self.search.branch(&mut node, ledger);
        }
        let fate = if listed {
            Fate::Listed
        } else if ledger.prunes(bound) {
            Fate::Bound
        } else if children.is_none() {
            let cause = solved.limit.or(ledger.budget().reached());
            self.give_up(bound, cause.unwrap_or(Limit::Numerics));
            Fate::Unresolved
        } else {
            Fate::Branched
        };
        self.search.closed(decision, fate, ledger);

        let outcome = match fate {
            Fate::Branched | Fate::Unresolved => Outcome::Branched,
            _ if ledger.cutoff() < cutoff => Outcome::Solution,
            _ => Outcome::Pruned,
        };
        let label = || self.search.describe(&node, decision);
        let id = ledger.count_node(place.parent_id, bound.min(cutoff), outcome, label);
        self.plunging = false;
        if let (Fate::Branched, Some(children)) = (fate, children) {
            let place = Place {
                parent_id: Some(id),
                bound,
            };
            self.open_children(node, children, place, ledger);
        }
        id
    }

    fn open_children(
        &mut self,
        node: S::Node,
        children: [S::Decision; 2],
        place: Place,
        ledger: &L,
    ) {
        let (parent, bytes) = self.search.keep(node);
        if self.bytes() + bytes > MAX_BYTES {
            return self.give_up(place.bound, Limit::Nodes);
        }
        let parent = Rc::new(parent);
        // The first child goes on top.
        for decision in children.into_iter().rev() {
            self.open.push(Open {
                parent: parent.clone(),
                decision,
                bytes,
                place,
            });
        }
        let least = ledger.bound();
        self.plunging = place.bound - least <= PLUNGE_SHARE * (ledger.cutoff() - least);
    }

    fn is_hopeless(&mut self, bound: f64, ledger: &L) -> bool {
        let close_call = ledger.resolution().nearly_closes(bound, ledger.cutoff());
        self.close_calls += usize::from(close_call);
        close_call && self.close_calls > MAX_CLOSE_CALLS
    }

    fn give_up(&mut self, bound: f64, cause: Limit) {
        if bound < self.unresolved {
            (self.unresolved, self.cause) = (bound, cause);
        }
    }

    /// Drops the open nodes that a better incumbent has made pointless.
    fn prune(&mut self, ledger: &mut L) {
        self.open.retain(|node| {
            let pruned = ledger.prunes(node.place.bound);
            if pruned {
                self.search
                    .closed(Some(&node.decision), Fate::Bound, ledger);
            }
            !pruned
        });
    }

    fn take_next(&mut self, ledger: &mut L) -> Open<S::Parent, S::Decision> {
        let newest = self.open.len() - 1;
        let bounds = self.open.iter().map(|node| node.place.bound);
        let least = bounds.clone().fold(f64::INFINITY, lesser);
        let newest_within = |most: f64| bounds.clone().rposition(|bound| bound <= most);
        // Where a whole variable has no limit, a plunge may never end, and only an incumbent would cut it off.
        let has_strayed = ledger.cutoff() == f64::INFINITY
            && self.open[newest].place.bound > least + least.abs() + 1.0;
        let next = match self.search.order() {
            NodeOrder::DepthFirst => None,
            _ if self.open.len() > MAX_OPEN_NODES || self.bytes() > ROOMY_BYTES => None,
            NodeOrder::LeastRoundedBound => {
                let rounded = |bound: f64| ledger.resolution().round_up(bound);
                bounds
                    .clone()
                    .rposition(|bound| rounded(bound) <= rounded(least))
            }
            NodeOrder::BestBoundWithPlunging if self.plunging && !has_strayed => None,
            NodeOrder::BestBoundWithPlunging => newest_within(least),
        };
        if self.search.order() == NodeOrder::BestBoundWithPlunging {
            ledger.spend(WORK_PER_OPEN_NODE * newest);
        }
        self.open.remove(next.unwrap_or(newest))
    }

    /// The memory of the open nodes. Siblings share their parent's.
    fn bytes(&self) -> usize {
        let share =
            |node: &Open<S::Parent, S::Decision>| node.bytes / Rc::strong_count(&node.parent);
        self.open.iter().map(share).sum()
    }
}
