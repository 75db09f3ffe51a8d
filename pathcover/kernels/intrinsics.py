"""The machine code of the intrinsics that `jit` declares and describes."""

from typing import Any

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic


def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        offset = context.cast(builder, arguments[1], index, numba.intp)
        address = builder.bitcast(builder.gep(data, [offset]), cgutils.voidptr_t)
        word = ir.IntType(32)
        prototype = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
        function = cgutils.get_or_insert_function(builder.module, prototype, "llvm.prefetch.p0")
        read, keep_in_all_caches, data_cache = word(0), word(3), word(1)
        builder.call(function, [address, read, keep_in_all_caches, data_cache])
        return context.get_dummy_value()

    return numba.void(array, index), generate


def _lowest_bit(typing_context: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.true_bit)

    return word(word), generate


def _leading_zeros(typing_context: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctlz(arguments[0], cgutils.false_bit)

    return word(word), generate


def _at_least(typing_context: Any, array: Any, first: Any, floor: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        vector = ir.VectorType(context.get_value_type(array.dtype), 64)
        address = builder.bitcast(builder.gep(data, [arguments[1]]), vector.as_pointer())
        zeros = ir.Constant(ir.VectorType(ir.IntType(32), 64), None)
        floors = builder.insert_element(vector(None), arguments[2], ir.IntType(32)(0))
        floors = builder.shuffle_vector(floors, floors, zeros)
        is_float = isinstance(array.dtype, numba.types.Float)
        compare = builder.fcmp_ordered if is_float else builder.icmp_unsigned
        flags = compare(">=", builder.load(address, align=1), floors)
        return builder.bitcast(flags, ir.IntType(64))

    return numba.uint64(array, numba.uint64, array.dtype), generate


INTRINSICS = {
    "at_least": intrinsic(_at_least),
    "leading_zeros": intrinsic(_leading_zeros),
    "lowest_bit": intrinsic(_lowest_bit),
    "prefetch": intrinsic(_prefetch),
}
