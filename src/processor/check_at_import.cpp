#include <Python.h>

#include "processor/requirement.hpp"

/// An empty module that is imported first, so that Python gets an ImportError and not an illegal instruction.
PyMODINIT_FUNC HAVELOCK_ANY_PROCESSOR PyInit__processor() {
    static PyModuleDef definition{PyModuleDef_HEAD_INIT, "_processor", nullptr, 0, {}, {}, {}, {}, {}};
    if (const char* complaint = processor_complaint()) {
        PyErr_SetString(PyExc_ImportError, complaint);
        return nullptr;
    }
    return PyModule_Create(&definition);
}
