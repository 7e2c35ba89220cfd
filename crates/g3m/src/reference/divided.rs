//! Divided differences of the exponential.
//!
//! exp[a, b] is (eᵇ − eᵃ)/(b − a), exp[a, b, c] is (exp[b, c] − exp[a, b])/(c − a), and so on. They
//! are positive, and stay smooth where nodes meet, which is where eq. 9 has its poles.

/// Terms of the series. With nodes at most 1 apart, the rest is under 1/20! of the sum.
const TERMS: usize = 20;

/// exp[`nodes`], to a relative error of about 1e-15.
pub(super) fn exp_divided<const N: usize>(mut nodes: [f64; N]) -> f64 {
    nodes.sort_by(f64::total_cmp);
    of_sorted(&nodes)
}

fn of_sorted(nodes: &[f64]) -> f64 {
    let order = nodes.len() - 1;
    let spread = nodes[order] - nodes[0];
    if spread > 1.0 {
        return (of_sorted(&nodes[1..]) - of_sorted(&nodes[..order])) / spread;
    }
    // Term k is the sum of all products of k offsets, over (k + order)!. No term is negative.
    let mut products = [0.0; TERMS];
    products[0] = 1.0;
    for node in &nodes[1..] {
        for k in 1..TERMS {
            products[k] += (node - nodes[0]) * products[k - 1];
        }
    }
    let series = (0..TERMS).rfold(0.0, |tail, k| products[k] + tail / (k + order + 1) as f64);
    nodes[0].exp() * series / (1..=order).product::<usize>() as f64
}
