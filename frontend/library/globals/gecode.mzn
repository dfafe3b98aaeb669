% The search annotations that models written for Gecode use. Each becomes the nearest of ours.

ann: afc_max = dom_w_deg;
ann: afc_size_max = dom_w_deg;
ann: action_max = dom_w_deg;
ann: action_size_max = dom_w_deg;
ann: chb_max = dom_w_deg;
ann: chb_size_max = dom_w_deg;
ann: random = random_order;

% These have no counterpart.
annotation afc_min;
annotation afc_size_min;
annotation action_min;
annotation action_size_min;
annotation chb_min;
annotation chb_size_min;
annotation int_default_search(ann: varsel, ann: valsel);
annotation bool_default_search(ann: varsel, ann: valsel);
annotation set_default_search(ann: varsel, ann: valsel);
annotation float_default_search(ann: varsel, ann: valsel);
