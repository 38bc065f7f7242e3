// SPDX-License-Identifier: GPL-3.0-or-later
// Runs the tests whose names contain the argument, or all of them. --list names them.

#include <gnuradio/fastconv/simd.h>

#include <cppunit/BriefTestProgressListener.h>
#include <cppunit/CompilerOutputter.h>
#include <cppunit/Test.h>
#include <cppunit/TestResult.h>
#include <cppunit/TestResultCollector.h>
#include <cppunit/extensions/TestFactoryRegistry.h>

#include <iostream>
#include <memory>

namespace {

void collect(CppUnit::Test& test, std::vector<CppUnit::Test*>& leaves)
{
    if (test.getChildTestCount() == 0)
        leaves.push_back(&test);
    for (int i = 0; i < test.getChildTestCount(); i++)
        collect(*test.getChildTestAt(i), leaves);
}

} // namespace

int main(int argc, char** argv)
{
    const std::string wanted = argc > 1 ? argv[1] : "";
    const std::unique_ptr<CppUnit::Test> all(
        CppUnit::TestFactoryRegistry::getRegistry().makeTest());
    std::vector<CppUnit::Test*> tests;
    collect(*all, tests);
    if (wanted == "--list") {
        for (const CppUnit::Test* test : tests)
            std::cout << test->getName() << '\n';
        return 0;
    }

    constexpr int skipped = 77;
    try {
        std::cout << "Instruction set: " << gr::fastconv::simd_target() << std::endl;
    } catch (const std::invalid_argument& unavailable) {
        std::cout << unavailable.what() << '\n';
        return skipped;
    }

    CppUnit::TestResult result;
    CppUnit::TestResultCollector collector;
    CppUnit::BriefTestProgressListener progress; // It shows which test hangs.
    result.addListener(&collector);
    result.addListener(&progress);
    for (CppUnit::Test* test : tests)
        if (test->getName().find(wanted) != std::string::npos)
            test->run(&result);
    CppUnit::CompilerOutputter(&collector, std::cout).write();
    return collector.wasSuccessful() && collector.runTests() > 0 ? 0 : 1;
}
