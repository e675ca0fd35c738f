//! The cheapest routes of a base, exactly, by depth-first search with the most promising arc first.
//!
//! It gives the ε-optimal columns and those within the gap, and has the last word where labelling
//! cannot.

use super::extend::{Extender, Label, Layer, Reached};
use crate::colgen::{Budget, Column};
use crate::order::Order;
use crate::problems::crew::network::Stage;
use crate::problems::crew::network::search::{BestRoutes, Found};

/// A label that waits on the stack.
struct Open {
    label: Label,
    layer: Layer,
    /// The number of legs before the label's last.
    depth: usize,
}

/// Stacks the extensions of one route.
struct Children<'a> {
    stack: &'a mut Vec<Open>,
    route: &'a [Stage],
    layer: Layer,
    limit: f64,
}

impl Reached for Children<'_> {
    fn entry(&self, _: usize) -> f64 {
        self.limit
    }

    fn add(&mut self, label: Label) {
        if self.route.iter().all(|stage| stage.leg != label.leg) {
            self.stack.push(Open {
                label,
                layer: self.layer,
                depth: self.route.len(),
            });
        }
    }
}

/// The `count` best routes under `limit` other than those in `skip`, the best first.
pub(super) fn list(
    extender: &Extender,
    count: usize,
    limit: f64,
    skip: &[Column],
    budget: &mut Budget,
) -> Found {
    let network = extender.network;
    let mut best = BestRoutes::new(count, limit);
    let mut stack = Vec::new();
    for label in extender.starts(limit) {
        stack.push(Open {
            label,
            layer: extender.first_layer(network.max_duties - 1),
            depth: 0,
        });
    }
    stack.order_by(|open| -open.label.bound);
    let mut route: Vec<Stage> = Vec::new();
    while !budget.exhausted() {
        let Some(Open {
            label,
            layer,
            depth,
        }) = stack.pop()
        else {
            break;
        };
        if label.bound >= best.limit {
            continue;
        }
        route.truncate(depth);
        route.push(extender.stage(&label));
        let ended = extender.end_duty(&label, layer.duties_left);
        if extender.may_end(label.leg as usize) && ended.sums.reduced_cost() < best.limit {
            let column = extender.column(&route);
            if !skip.iter().any(|other| network.same_route(other, &column)) {
                best.keep(ended.sums.reduced_cost(), column);
            }
            budget.spend(300);
        }
        let height = stack.len();
        let mut children = Children {
            stack: &mut stack,
            route: &route,
            layer,
            limit: best.limit,
        };
        let mut arcs = 0;
        if layer.legs_left > 0 {
            children.layer.legs_left -= 1;
            arcs += extender.connect(&label, children.layer, &mut children);
        }
        if layer.duties_left > 0
            && ended.bound < best.limit
            && extender.may_rest(label.leg as usize)
        {
            children.layer = extender.first_layer(layer.duties_left - 1);
            arcs += extender.rest(&ended, children.layer, &mut children);
        }
        stack[height..].order_by(|open| -open.label.bound);
        budget.spend(40 + 4 * arcs + 50 * (stack.len() - height));
    }
    let unexplored = stack.iter().map(|open| open.label.bound);
    best.finish(unexplored.fold(limit, f64::min))
}
