% The outputs are those of a feed-forward network. Each neuron that is not an input applies the
% activation to its bias plus its weighted parents. Its edges run from first_edge to the next
% neuron's first edge.

set of int: NEURON_TYPE = NT_RELU..NT_SOFTPLUS;
int: NT_RELU = 1;
int: NT_STEP = 2;
int: NT_LINEAR = 3;
int: NT_SOFTPLUS = 4;

predicate neural_net(array[int] of var float: inputs, array[int] of int: input_id,
                     array[int] of var float: outputs, array[int] of int: output_id,
                     array[int] of float: bias, array[int] of float: edge_weight,
                     array[int] of int: edge_parent, array[int] of int: first_edge,
                     NEURON_TYPE: neuron_type = NT_RELU) =
    lazuli_same_indices("neural_net", index_set(inputs) = index_set(input_id) /\
        index_set(outputs) = index_set(output_id) /\
        index_set(edge_weight) = index_set(edge_parent)) /\
    let {
        array[int] of var float: neuron = lazuli_neurons(
            inputs, input_id, bias, edge_weight, edge_parent, first_edge, neuron_type);
    } in forall(i in index_set(outputs))(outputs[i] = neuron[output_id[i]]);

function array[int] of var float: lazuli_neurons(array[int] of var float: inputs,
                                                 array[int] of int: input_id,
                                                 array[int] of float: bias,
                                                 array[int] of float: weight,
                                                 array[int] of int: parent,
                                                 array[int] of int: first_edge,
                                                 NEURON_TYPE: activation) :: promise_total =
    let {
        array[index_set(bias)] of var float: neuron;
        constraint forall(i in index_set(inputs))(neuron[input_id[i]] = inputs[i]);
        constraint forall(n in index_set(bias) diff {id | id in input_id})(
            let {
                int: last_edge = if n + 1 in index_set(first_edge) then first_edge[n + 1] - 1
                                 else max(index_set(weight)) endif;
            } in
            neuron[n] = lazuli_activated(activation, bias[n] +
                sum(e in first_edge[n]..last_edge)(weight[e] * neuron[parent[e]])));
    } in neuron;

function var float: lazuli_activated(NEURON_TYPE: activation, var float: x) =
    if activation = NT_RELU then max(0.0, x)
    elseif activation = NT_STEP then bool2float(x >= 0.0)
    elseif activation = NT_LINEAR then x
    else ln(1.0 + exp(x)) endif;
